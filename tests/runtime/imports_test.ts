import assert from "node:assert/strict";
import { filesBelow, ROOT } from "../support/ward.ts";

const imports = ["runtime", "modules"].flatMap(filesBelow).filter((path) => path.endsWith(".ts")).flatMap((
  from,
) =>
  [...Deno.readTextFileSync(`${ROOT}/${from}`).matchAll(/(?:\bfrom |import\()"([^"]+)"/g)].map((
    [, name],
  ) => ({
    from,
    to: name.startsWith(".") ? new URL(name, `file:///${from}`).pathname.slice(1) : name,
  }))
);

/** The files outside `importers` that import something in `targets`. */
function trespassers(targets: RegExp, importers: RegExp): string[] {
  const uses = imports.filter(({ to }) => targets.test(to));
  assert.ok(uses.length > 0, `nothing imports ${targets}`);
  return uses.filter(({ from }) => !importers.test(from)).map(({ from, to }) => `${from} -> ${to}`);
}

Deno.test("imports go one way", () => {
  assert.deepEqual(trespassers(/^runtime\/cli\//, /^runtime\/(cli|packaging\/shipped)\//), []);
  assert.deepEqual(trespassers(/^(modules|wardlib)\//, /^(runtime\/cli|modules)\//), []);
});

Deno.test("only runtime/engine knows an engine", () => {
  const engines = /^(runtime\/engine\/)?(fengari|lua54|wasmoon)(\/|$)/;
  assert.deepEqual(trespassers(engines, /^runtime\/(engine|packaging)\//), []);
});

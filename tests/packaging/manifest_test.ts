/** Facts that are written in more than one place agree. */
import assert from "node:assert/strict";
import deno from "../../deno.json" with { type: "json" };
import npm from "../../package.json" with { type: "json" };
import { VERSION } from "../../runtime/base/version.ts";
import { filesBelow, ROOT } from "../support/ward.ts";

const BUILD_TOOLS = ["esbuild", "fast-check", "luaparse"];
const read = (path: string) => Deno.readTextFileSync(`${ROOT}/${path}`);

Deno.test("package.json has Ward's version", () => assert.equal(npm.version, VERSION));

Deno.test("one version of Deno is named everywhere", () => {
  const files = ["package.json", "NOTICES.txt", "docs/install.md", ".ci/run", ...filesBelow(".github")];
  const named = files.flatMap((file) => [...read(file).matchAll(/deno(?:@| |-version: )(\d+\.\d+\.\d+)/gi)]);
  const versions = [...named.map(([, version]) => version), ...Object.values(npm.optionalDependencies)];
  assert.deepEqual([...new Set(versions)], [Deno.version.deno]);
});

Deno.test("NOTICES.txt covers every bundled package", () => {
  const bundled = Object.entries(deno.imports).filter(([name]) => !BUILD_TOOLS.includes(name));
  for (const [, specifier] of bundled) {
    assert.ok(read("NOTICES.txt").includes(specifier.replace(/^npm:(.+)@/, "======== $1 ")), specifier);
  }
});

import assert from "node:assert/strict";
import { filesBelow, ROOT } from "../support/ward.ts";

/** From the bottom up, as in docs/architecture.md. */
const LAYERS = [
  "base",
  "deno",
  "os",
  "messages",
  "engine",
  "tasks",
  "files",
  "sidecar",
  "run",
  "environment",
  "stdio",
  "binding",
  "stdlib",
  "dry_run",
  "permissions",
  "repl",
  "check",
  "cli",
  "packaging",
];
const MAX_FILES_FOR_MODULES = 20;

const sources = ["runtime", "modules"].flatMap(filesBelow).filter((path) => path.endsWith(".ts"));
const IMPORT = /\b(?:import|export)(?: (type|defer) )?[^;"(]*?\bfrom "([^"]+)"|\bimport(\(|\s)"([^"]+)"/g;
const imports = sources.flatMap((from) =>
  [...Deno.readTextFileSync(`${ROOT}/${from}`).matchAll(IMPORT)].map(([, kind, named, bracket, bare]) => {
    const name = named ?? bare;
    const to = name.startsWith(".") ? new URL(name, `file:///${from}`).pathname.slice(1) : name;
    return { from, to, isLazy: kind !== undefined || bracket === "(" };
  })
);
type Import = typeof imports[number];

const shown = (uses: Import[]) => uses.map(({ from, to }) => `${from} -> ${to}`);
const folderOf = (path: string) => path.split("/")[1];

/** The files outside `importers` that import something in `targets`. */
function trespassers(targets: RegExp, importers: RegExp): string[] {
  const uses = imports.filter(({ to }) => targets.test(to));
  assert.ok(uses.length > 0, `nothing imports ${targets}`);
  return shown(uses.filter(({ from }) => !importers.test(from)));
}

Deno.test("imports go one way", () => {
  assert.deepEqual(trespassers(/^runtime\/cli\//, /^runtime\/(cli|packaging\/shipped)\//), []);
  assert.deepEqual(trespassers(/^(modules|wardlib)\//, /^(runtime\/cli|modules)\//), []);
});

Deno.test("every file of the runtime is in a layer, and imports only from its own and lower ones", () => {
  assert.deepEqual(new Set(filesBelow("runtime").map(folderOf)), new Set(LAYERS));
  const height = (path: string) => path.startsWith("runtime/") ? LAYERS.indexOf(folderOf(path)) : NaN;
  assert.deepEqual(shown(imports.filter(({ from, to }) => height(to) > height(from))), []);
});

Deno.test("no folders import each other in a circle, at any depth", () => {
  const uses = new Map<string, Set<string>>();
  for (const { from, to } of imports) {
    const [a, b] = [from, to].map((path) => path.split("/").slice(0, -1));
    const fork = a.findIndex((name, depth) => name !== b[depth]);
    // A folder includes those inside it. The top level is held by the first test.
    if (fork < 1 || fork === b.length) continue;
    const [user, used] = [a, b].map((names) => names.slice(0, fork + 1).join("/"));
    uses.set(user, (uses.get(user) ?? new Set()).add(used));
  }
  assert.ok(uses.get("modules/net")?.has("modules/fs"));
  const inCircles = [...uses].filter(([folder, used]) => {
    const reached = new Set(used);
    for (const next of reached) for (const further of uses.get(next) ?? []) reached.add(further);
    return reached.has(folder);
  });
  assert.deepEqual(inCircles.map(([folder]) => folder), []);
});

Deno.test("modules use the runtime through a few mod.ts files, and each other through mod.ts or api.ts", () => {
  const byModules = imports.filter(({ from }) => from.startsWith("modules/"));
  const ofRuntime = byModules.filter(({ to }) => to.startsWith("runtime/"));
  assert.deepEqual(shown(ofRuntime.filter(({ to }) => !to.endsWith("/mod.ts"))), []);
  const doors = new Set(ofRuntime.map(({ to }) => to));
  assert.ok(doors.size > 0 && doors.size <= MAX_FILES_FOR_MODULES, [...doors].join(", "));
  const ofOthers = byModules.filter(({ from, to }) =>
    /^modules\/.*\/.*\.ts$/.test(to) && folderOf(to) !== folderOf(from)
  );
  assert.ok(ofOthers.length > 0);
  assert.deepEqual(shown(ofOthers.filter(({ to }) => !/\/(mod|api)\.ts$/.test(to))), []);
});

Deno.test("only runtime/engine knows an engine", () => {
  const engines = /^(runtime\/engine\/)?(fengari|lua54|wasmoon)(\/|$)/;
  assert.deepEqual(trespassers(engines, /^runtime\/(engine|packaging)\//), []);
});

Deno.test("only runtime/engine touches the Lua stack", () => {
  assert.deepEqual(trespassers(/^runtime\/engine\/state\.ts$/, /^runtime\/engine\//), []);
  const takesStackFunction =
    /\{[^}]*\b(push|pushAll|pop|read|readFrom)\b[^}]*\} from "[./\w]*engine\/convert\.ts"/;
  assert.deepEqual(
    sources.filter((path) => takesStackFunction.test(Deno.readTextFileSync(`${ROOT}/${path}`))),
    [],
  );
});

/** The modules and libraries whose code runs as soon as `file` is loaded. */
function loadedWith(file: string): string[] {
  const files = new Set([file]);
  for (const next of files) {
    for (const { from, to, isLazy } of imports) if (from === next && !isLazy) files.add(to);
  }
  const names = [...files].map((path) => /^modules\/.*\//.test(path) ? folderOf(path) : path);
  return [...new Set(names.filter((name) => !/^(runtime|modules)\//.test(name)))];
}

Deno.test("a module or a library is loaded when a script uses it, and not before", () => {
  assert.deepEqual(loadedWith("runtime/cli/start.ts"), []);
  for (const name of ["fs", "process", "time", "log"]) {
    assert.deepEqual(loadedWith(`modules/${name}/mod.ts`), [name]);
  }
});

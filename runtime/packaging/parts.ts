/**
 * Cuts the program into the parts that shipped/loader.ts loads one by one: "core" for what every run imports,
 * "runtime" for the layers that modules share, then one for each other folder, npm package and WebAssembly file.
 */
import { embeddedLuaParts, TEXT_INDEXES } from "./embedded_lua.ts";
import { build, type Built, packageFile, ROOT } from "./esbuild.ts";

const START = "runtime/cli/start.ts";
/** Every run loads one of them, so what they import from outside their folders belongs in the core too. */
const ENGINES = ["runtime/engine/fengari/mod.ts", "runtime/engine/lua54/mod.ts"];
const FOLDER = /^(runtime\/engine\/\w+(?=\/)|runtime\/(check|cli|dry_run|permissions|repl)|modules\/\w+|\w+)/;

export async function buildParts(): Promise<Map<string, Uint8Array>> {
  const parts = new Map<string, Uint8Array>();
  const packages = new Set<string>();
  const { inputs } = await build({ entryPoints: [START], format: "cjs" }, ({ name, isPackage, type }) => {
    if (!isPackage) return undefined;
    if (type === "bytes") parts.set(name, Deno.readFileSync(packageFile(name)));
    else packages.add(name);
    return name;
  });
  const core = importedAtOnce(inputs);
  const partOf = (file: string) => {
    const folder = FOLDER.exec(file)![0];
    return core.has(file) && !ENGINES.includes(`${folder}/mod.ts`) ? "core" : folder;
  };

  const isTextIndex = (file: string) => Object.values(TEXT_INDEXES).includes(file);
  for (const [name, bytes] of embeddedLuaParts(Object.keys(inputs))) parts.set(name, bytes);

  const shared = new Set([START]);
  for (const [importer, { imports }] of Object.entries(inputs)) {
    for (const { path, external, with: attributes } of imports) {
      if (external || attributes || isTextIndex(path)) continue;
      if (partOf(path) !== partOf(importer)) shared.add(path);
    }
  }
  for (const [part, files] of Map.groupBy([...shared].sort(), partOf)) {
    const { text } = await build(partOptions(files, "./"), ({ name, isPackage, type }) => {
      if (isPackage) return type === "bytes" ? name : `${name}#${name}`;
      if (isTextIndex(name)) return `${name}:texts`;
      return type || partOf(name) === part ? undefined : `${partOf(name)}#${name}`;
    });
    parts.set(part, new TextEncoder().encode(text));
  }
  for (const name of packages) {
    parts.set(name, new TextEncoder().encode((await build(partOptions([name], ""))).text));
  }
  return parts;
}

function importedAtOnce(inputs: Built["inputs"]): Set<string> {
  const files = new Set([START, ...ENGINES]);
  for (const file of files) {
    for (const { path, kind, external } of inputs[file].imports) {
      if (kind === "import-statement" && !external) files.add(path);
    }
  }
  return files;
}

function partOptions(files: string[], prefix: string) {
  const loaders = files.map((file) => `"${file}": () => require("${prefix}${file}")`);
  return {
    stdin: { contents: `module.exports = { ${loaders.join(", ")} };`, resolveDir: ROOT },
    format: "cjs",
    supported: { "dynamic-import": false },
    banner: { js: '(function (require) { "use strict"; const module = {};' },
    footer: { js: "return module.exports; })" },
  } as const;
}

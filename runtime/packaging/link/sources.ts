/** What esbuild is given for each import. The names that start with `$` are the loader's: see shipped/loader.ts. */
import { relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { OnLoadResult, OnResolveArgs, OnResolveResult, Plugin } from "esbuild";
import { patchedSource } from "../../engine/fengari/source.ts";
import { ROOT } from "../checkout.ts";
import { TEXT_INDEXES } from "../embedded_lua.ts";

const DEFERRED_IMPORT = /^import defer \* as (\w+) from ("[^"]+");/gm;
const NAMED_IMPORT = /^import \{([^}]*)\} from "([^"]+)";/gm;
const RE_EXPORT = /^export (?:type )?(?:\{([^}]*)\}|\*) from "[^"]+";/gm;
const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;

/** Exports that are assigned to. A chunk copies what it imports, so these become fields of `$shared`. */
export const VARIABLES: Record<string, string[]> = {
  "runtime/engine/state.ts": ["lua", "running"],
  "runtime/engine/fiber.ts": ["supervisor", "activeFiber"],
};

/** Adds the packages' WebAssembly files to `binaries`, by the id under which they are required. */
export function wardSources(binaries: Map<string, Uint8Array>): Plugin {
  return {
    name: "ward",
    setup(plugin) {
      plugin.onResolve({ filter: /./ }, (imported) => route(imported, binaries));
      plugin.onLoad({ filter: /./, namespace: "required" }, ({ path }) => ({
        contents: `${binaries.has(path) ? "export default" : "module.exports ="} $require("${path}");`,
      }));
      plugin.onLoad({ filter: /engine[\\/]fengari[\\/]library\.ts$/ }, () => ({
        contents: `export default (function () { ${patchedSource()} })();`,
      }));
      plugin.onLoad({ filter: /\.ts$/ }, ({ path, suffix }) => loadSource(path, suffix));
    },
  };
}

function route(
  { path, kind, importer, resolveDir, with: { type } }: OnResolveArgs,
  binaries: Map<string, Uint8Array>,
): OnResolveResult | undefined {
  if (kind === "entry-point") return undefined;
  if (path.startsWith("node:")) return kind === "dynamic-import" ? { path, external: true } : required(path);
  if (!path.startsWith(".")) {
    const file = fileURLToPath(import.meta.resolve(path));
    if (type !== "bytes") return { path: file };
    binaries.set(path, Deno.readFileSync(file));
    return required(path);
  }
  const file = resolve(resolveDir, path);
  if (Object.values(TEXT_INDEXES).includes(fromRoot(file))) {
    return { path: `${fromRoot(file)}:texts`, external: true };
  }
  const wanted = file.endsWith(".ts") ? wantedOf(Deno.readTextFileSync(file), importer) : undefined;
  return wanted === undefined ? undefined : { path: file, suffix: `?${wanted}` };
}

function required(path: string): OnResolveResult {
  return { path, namespace: "required" };
}

/**
 * Of a file that only re-exports, the numbers of the statements that `importer` may need. It gets a copy with just
 * those, and so does not load a whole layer for one function.
 */
function wantedOf(source: string, importer: string): number[] | undefined {
  if (source.replace(COMMENT, "").replace(RE_EXPORT, "").trim() !== "") return undefined;
  const words = new Set(Deno.readTextFileSync(importer).match(/\w+/g));
  return [...source.matchAll(RE_EXPORT)].flatMap(([statement, names], index) => {
    const isNamed = names?.split(",").some((name) =>
      !name.includes("type ") && words.has(/\w*(?=\s*$)/.exec(name)![0])
    );
    return !statement.startsWith("export type") && (isNamed ?? true) ? index : [];
  });
}

function loadSource(path: string, suffix: string): OnLoadResult {
  const source = Deno.readTextFileSync(path);
  if (suffix) {
    const wanted = suffix.slice(1).split(",");
    const statements = source.match(RE_EXPORT)?.filter((_, index) => wanted.includes(`${index}`));
    return { contents: statements?.join("\n") ?? "", loader: "ts" };
  }
  const contents = source
    .replace(DEFERRED_IMPORT, "const $1 = $$defer(import($2));")
    .replace(NAMED_IMPORT, (_, names: string, from: string) => {
      const variables = VARIABLES[fromRoot(resolve(path, "..", from))] ?? [];
      return `import {${
        names.split(",").filter((name) => !variables.includes(name.trim()))
      }} from "${from}";`;
    })
    .replace(/^export let (\w+)/gm, (_, name) => {
      if (VARIABLES[fromRoot(path)]?.includes(name)) return `declare let ${name}`;
      throw new Error(`${fromRoot(path)} exports the variable ${name}, whose changes no importer would see`);
    });
  return { contents, loader: "ts" };
}

function fromRoot(file: string): string {
  return relative(ROOT, file).replaceAll("\\", "/");
}

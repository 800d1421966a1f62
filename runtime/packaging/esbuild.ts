/** Runs esbuild over Ward's source. */
import { relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { patchedSource } from "../engine/fengari/source.ts";
import { lowerDeferredImports } from "./deferred_imports.ts";

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

/** Says what an import becomes: the id to `require` at run time, or undefined to bundle it. */
export type Route = (imported: Imported) => string | undefined;

export interface Imported {
  /** A path from the root of the checkout, or an npm specifier. */
  name: string;
  isPackage: boolean;
  /** The `type` attribute. */
  type?: string;
}

export interface Built {
  text: string;
  /** By path from the root of the checkout. */
  inputs: esbuild.Metafile["inputs"];
}

export async function build(options: esbuild.BuildOptions, route: Route = () => undefined): Promise<Built> {
  const { outputFiles, metafile, warnings } = await esbuild.build({
    absWorkingDir: ROOT,
    bundle: true,
    minify: true, // Otherwise comments name the folders of the machine that builds.
    ...options,
    plugins: [{ name: "ward", setup: (plugin) => setUp(plugin, route) }],
    metafile: true,
    write: false,
  });
  if (warnings.length > 0) throw new Error("esbuild's warnings, above, may mean a broken bundle");
  return { text: outputFiles[0].text, inputs: metafile.inputs };
}

/** The file that deno.json and Deno's cache give for an npm specifier. */
export function packageFile(specifier: string): string {
  return fileURLToPath(import.meta.resolve(specifier));
}

function setUp(plugin: esbuild.PluginBuild, route: Route): void {
  plugin.onResolve({ filter: /./ }, ({ path, kind, resolveDir, with: { type } }) => {
    if (kind === "entry-point") return undefined;
    if (path.startsWith("node:")) return { path, external: true };
    const isPackage = /^[a-z@][^:]*$/.test(path);
    const name = isPackage ? path : relative(ROOT, resolve(resolveDir, path)).replaceAll("\\", "/");
    const id = route({ name, isPackage, type });
    if (id) return { path: id, external: true };
    return isPackage ? { path: packageFile(path) } : undefined;
  });
  plugin.onLoad({ filter: /engine[\\/]fengari[\\/]library\.ts$/ }, () => ({
    contents: `export default (function () { ${patchedSource()} })();`,
  }));
  plugin.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
    contents: lowerDeferredImports(Deno.readTextFileSync(path)),
    loader: "ts",
  }));
}

/** Turns the program into one JavaScript module that needs nothing but Deno. */
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { patchedSource } from "../engine/fengari/source.ts";
import { lowerDeferredImports } from "./deferred_imports.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export async function bundle(): Promise<string> {
  try {
    const { outputFiles } = await esbuild.build({
      absWorkingDir: ROOT,
      entryPoints: ["runtime/packaging/launched.ts"],
      bundle: true,
      format: "esm",
      minify: true,
      write: false,
      external: ["node:*"],
      plugins: [{ name: "ward", setup }],
    });
    return outputFiles[0].text;
  } finally {
    await esbuild.stop();
  }
}

function setup(build: esbuild.PluginBuild): void {
  build.onResolve({ filter: /^[^./]/ }, ({ path, kind }) => {
    if (kind === "entry-point" || path.startsWith("node:")) return undefined;
    return { path: fileURLToPath(import.meta.resolve(path)) };
  });
  build.onLoad({ filter: /engine[\\/]fengari[\\/]library\.ts$/ }, () => ({
    contents: `export default (function () { ${patchedSource()} })();`,
  }));
  build.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
    contents: lowerDeferredImports(Deno.readTextFileSync(path)),
    loader: "ts",
  }));
}

/** Runs esbuild over Ward's source. */
import * as esbuild from "esbuild";
import { ROOT } from "./checkout.ts";

export interface Built {
  /** The text of each output, by its path from the root of the checkout. */
  texts: Map<string, string>;
  metafile: esbuild.Metafile;
}

export async function build(options: esbuild.BuildOptions): Promise<Built> {
  const { outputFiles, metafile, warnings } = await esbuild.build({
    absWorkingDir: ROOT,
    bundle: true,
    format: "esm",
    outdir: ROOT,
    minify: true, // Otherwise comments name the folders of the machine that builds.
    ...options,
    metafile: true,
    write: false,
  });
  if (warnings.length > 0) throw new Error("esbuild's warnings, above, may mean a broken bundle");
  return { texts: new Map(outputFiles.map(({ path, text }) => [path.slice(ROOT.length), text])), metafile };
}

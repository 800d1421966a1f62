/** Turns the program into a few files that need nothing but Deno. */
import { stop } from "esbuild";
import notices from "../../NOTICES.txt" with { type: "bytes" };
import { concatBytes } from "../base/bytes.ts";
import { build } from "./esbuild.ts";
import { buildParts } from "./parts.ts";
import typicalRun from "./shipped/warm_up.lua" with { type: "bytes" };

/** What comes before the code of each entry in shipped/. */
const BANNERS = {
  main: "",
  embedded: 'import PARTS_BIN from "./parts.bin" with { type: "bytes" };',
  warm_up: "",
};

/** The files by name. The same source gives the same bytes. */
export async function bundle(): Promise<Map<string, Uint8Array>> {
  try {
    const parts = [...await buildParts()].sort(([a], [b]) => a < b ? -1 : 1);
    let end = 0;
    const places = parts.map(([name, { length }]) => [name, [(end += length) - length, length]]);
    const files = new Map<string, Uint8Array>([
      ["parts.bin", concatBytes(parts.map(([, bytes]) => bytes))],
      ["warm_up.lua", typicalRun],
      ["NOTICES.txt", notices],
    ]);
    for (const [name, js] of Object.entries(BANNERS)) {
      const { text } = await build({
        entryPoints: [`runtime/packaging/shipped/${name}.ts`],
        format: "esm",
        define: { PARTS: JSON.stringify(Object.fromEntries(places)) },
        banner: { js },
      });
      files.set(`${name}.js`, new TextEncoder().encode(text));
    }
    return files;
  } finally {
    await stop();
  }
}

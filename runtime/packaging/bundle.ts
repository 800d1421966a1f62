/** Turns the program into a few files that need nothing but Deno. */
import { stop } from "esbuild";
import notices from "../../NOTICES.txt" with { type: "bytes" };
import { encode } from "../base/bytes.ts";
import { embeddedLuaParts } from "./embedded_lua.ts";
import { build } from "./esbuild.ts";
import { buildParts } from "./link/parts.ts";
import { joinPieces } from "./pieces.ts";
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
    const parts = [...await buildParts(), ...embeddedLuaParts()];
    const { bytes, places } = joinPieces(parts.sort(([a], [b]) => a < b ? -1 : 1));
    const files = new Map<string, Uint8Array>([
      ["parts.bin", bytes],
      ["warm_up.lua", typicalRun],
      ["NOTICES.txt", notices],
    ]);
    for (const [name, js] of Object.entries(BANNERS)) {
      const { texts } = await build({
        entryPoints: [`runtime/packaging/shipped/${name}.ts`],
        external: ["node:*"],
        define: { PARTS: JSON.stringify(places) },
        banner: { js },
      });
      files.set(`${name}.js`, encode(texts.get(`${name}.js`)!));
    }
    return files;
  } finally {
    await stop();
  }
}

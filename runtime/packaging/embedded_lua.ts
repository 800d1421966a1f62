/** Compiles embedded Lua ahead, and stores it so that a run reads only the files that it uses. */
import { encode } from "../base/bytes.ts";
import { lua } from "../engine/fengari/core.ts";
import { precompile } from "../engine/fengari/precompiled.ts";
import { supplyReplacements } from "../engine/fengari/replacements.ts";
import { embeddedChunkName } from "../engine/position.ts";
import { filesBelow, ROOT } from "./checkout.ts";
import { joinPieces } from "./pieces.ts";

/** These export only texts. The loader stands in for them: see `textParts`. */
export const TEXT_INDEXES = { sources: "wardlib/index.ts", compiled: "runtime/engine/precompiled_index.ts" };

/** The parts that hold what `TEXT_INDEXES` export. */
export function embeddedLuaParts(): [string, Uint8Array][] {
  supplyReplacements();
  const L = lua.luaL_newstate();
  const sources: Record<string, Uint8Array> = {};
  const compiled: Record<string, Uint8Array> = {};
  const files = ["modules", "runtime/repl", "wardlib"].flatMap(filesBelow);
  for (const path of files.filter((path) => /(?<!\.d)\.lua$/.test(path))) {
    const source = Deno.readFileSync(ROOT + path);
    if (path.startsWith("wardlib/")) sources[path.slice("wardlib/".length)] = source;
    compiled[path] = encode(precompile(L, source, embeddedChunkName(path)));
  }
  return [...textParts(TEXT_INDEXES.sources, sources), ...textParts(TEXT_INDEXES.compiled, compiled)];
}

function textParts(index: string, texts: Record<string, Uint8Array>): [string, Uint8Array][] {
  const { bytes, places } = joinPieces(Object.entries(texts));
  return [[`${index}:texts`, bytes], [`${index}:places`, encode(JSON.stringify(places))]];
}

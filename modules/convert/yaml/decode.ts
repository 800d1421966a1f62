/** YAML text to Lua values. */
import type { Output } from "../../../runtime/binding/mod.ts";
import { toLua } from "../mapping.ts";
import { type DecodeOptions, sourceText } from "../source.ts";
import { composeAll, composeOne } from "./compose.ts";

export function decodeYaml(bytes: Uint8Array, options: DecodeOptions): Output {
  return toLua(composeOne(sourceText(bytes, options))?.value ?? null);
}

export function decodeAllYaml(bytes: Uint8Array, options: DecodeOptions): Output {
  return toLua(composeAll(sourceText(bytes, options)).map(({ value }) => value));
}

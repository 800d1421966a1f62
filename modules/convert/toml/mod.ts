/** `ward.convert.toml`. */
import type { ModuleDefinition } from "../../../runtime/binding/mod.ts";
import { decodeOptions, defineCodec } from "../codec.ts";
import defer * as decoder from "./decode.ts";
import defer * as encoder from "./encode.ts";
import defer * as patcher from "./patch.ts";

export const definition: ModuleDefinition = defineCodec({
  encode: (value) => encoder.encodeToml(value.value),
  decode: (text, options) => decoder.decodeToml(text.bytes(), decodeOptions(options)),
  patch: (text, value) => patcher.patchToml(text.bytes(), value.value),
});

/** `ward.convert.toml`. */
import type { ModuleDefinition } from "../../../runtime/binding/mod.ts";
import { decodeOptions, defineCodec, encodeOptions } from "../codec.ts";
import defer * as decoder from "./decode.ts";
import defer * as encoder from "./encode.ts";
import defer * as patcher from "./patch.ts";

export const definition: ModuleDefinition = defineCodec({
  encode: (value, options) => encoder.encodeToml(value.value, encodeOptions(options)),
  decode: (text, options) => decoder.decodeToml(text.bytes(), decodeOptions(options)),
  patch: (text, value) => patcher.patchToml(text.bytes(), value.value),
});

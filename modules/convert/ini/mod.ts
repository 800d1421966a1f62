/** `ward.convert.ini`. */
import type { ModuleDefinition } from "../../../runtime/binding/mod.ts";
import { decodeOptions, defineCodec } from "../codec.ts";
import defer * as decoder from "./decode.ts";
import defer * as encoder from "./encode.ts";
import defer * as patcher from "./patch.ts";

export const definition: ModuleDefinition = defineCodec({
  encode: (value, options) => encoder.encodeIni(value.value, options.tableOrNil().field("strict").isTruthy),
  decode: (text, options) => decoder.decodeIni(text.bytes(), decodeOptions(options)),
  patch: (text, value) => patcher.patchIni(text.bytes(), value.value),
});

/** `ward.convert.ini`. */
import type { ModuleDefinition } from "../../../runtime/binding/mod.ts";
import { decodeOptions, defineCodec } from "../codec.ts";
import defer * as encoder from "./encode.ts";
import defer * as parser from "./parse.ts";
import defer * as patcher from "./patch.ts";

export const definition: ModuleDefinition = defineCodec({
  encode: (value) => encoder.encodeIni(value.value),
  decode: (text, options) => parser.decodeIni(text.bytes(), decodeOptions(options)),
  patch: (text, value) => patcher.patchIni(text.bytes(), value.value),
});

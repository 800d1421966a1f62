/** `ward.convert.yaml`. */
import type { ModuleDefinition } from "../../../runtime/binding/mod.ts";
import { decodeOptions, defineCodec } from "../codec.ts";
import defer * as decoder from "./decode.ts";
import defer * as encoder from "./encode.ts";
import defer * as patcher from "./patch.ts";

export const definition: ModuleDefinition = defineCodec({
  encode: (value) => encoder.encodeYaml(value.value),
  decode: (text, options) => decoder.decodeYaml(text.bytes(), decodeOptions(options)),
  decode_all: (text, options) => decoder.decodeAllYaml(text.bytes(), decodeOptions(options)),
  patch: (text, value) => patcher.patchYaml(text.bytes(), value.value),
});

/** `ward.convert.json`. */
import type { Argument, ModuleDefinition } from "../../../runtime/binding/mod.ts";
import { decodeOptions, defineCodec, encodeOptions } from "../codec.ts";
import type { JsonLayout } from "./encode.ts";
import defer * as decoder from "./decode.ts";
import defer * as encoder from "./encode.ts";
import defer * as patcher from "./patch.ts";

const MAX_INDENT = 255;

export const definition: ModuleDefinition = defineCodec({
  encode: (value, options) => encoder.encodeJson(value.value, layoutOf(options), encodeOptions(options)),
  decode: (text, options) => decoder.decodeJson(text.bytes(), decodeOptions(options)),
  patch(text, value, options) {
    const hasLayout = !options.field("pretty").isNil || !options.field("indent").isNil;
    const ending = options.field("eof_newline").value === false ? "" : "\n";
    const reformat = hasLayout ? { layout: layoutOf(options), ending } : undefined;
    return patcher.patchJson(text.bytes(), value.value, reformat);
  },
});

function layoutOf(options: Argument): JsonLayout {
  const indent = options.field("indent");
  const width = indent.optional?.integer() ?? 2;
  if (width < 1) indent.fail(`indent must be positive, got ${width}`);
  if (width > MAX_INDENT) indent.fail(`indent must be at most ${MAX_INDENT}, got ${width}`);
  return options.field("pretty").isTruthy ? encoder.prettyLayout(" ".repeat(width)) : encoder.COMPACT;
}

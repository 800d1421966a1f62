/** JSON text to a Lua value. */
import { restoringStack, TableBuilder, type Value } from "../../../runtime/binding/mod.ts";
import { type DecodeOptions, sourceText } from "../source.ts";
import { arrayMark, nullSentinel } from "../markers.ts";
import { scanJson } from "./scanner.ts";

/** Throws a `ScriptError` that ends `at line L column C`. */
export function decodeJson(bytes: Uint8Array, options: DecodeOptions = {}): Value {
  const text = sourceText(bytes, options);
  return restoringStack(() => {
    const builder = new TableBuilder(nullSentinel(), arrayMark());
    scanJson(text, builder, options.lenient ?? false);
    return builder.finish();
  });
}

/** JSON text to a Lua value. */
import type { Value } from "../../../runtime/binding/mod.ts";
import { type DecodeOptions, sourceText } from "../source.ts";
import { restoringStack, TableBuilder } from "../table_builder.ts";
import { scanJson } from "./scanner.ts";

/** Throws a `ScriptError` that ends `at line L column C`. */
export function decodeJson(bytes: Uint8Array, options: DecodeOptions = {}): Value {
  const text = sourceText(bytes, options);
  return restoringStack(() => {
    const builder = new TableBuilder();
    scanJson(text, builder, options.lenient ?? false);
    return builder.finish();
  });
}

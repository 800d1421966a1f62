/** JSON text to a Lua value. */
import { type Output, restoringStack, TableBuilder, type Value } from "../../../runtime/binding/mod.ts";
import { type DecodeOptions, sourceText } from "../source.ts";
import { arrayMark, nullSentinel } from "../markers.ts";
import { scanJson } from "./scanner.ts";

export interface JsonOptions extends DecodeOptions {
  /** A null at the top or in an object is nil. In an array it stays `convert.null`, which keeps the length. */
  nullAsNil?: boolean;
}

/** Throws a `ScriptError` that ends `at line L column C`. */
export function decodeJson(bytes: Uint8Array, options: JsonOptions = {}): Value {
  const text = sourceText(bytes, options);
  return restoringStack(() => {
    const builder = new (options.nullAsNil ? NilBuilder : TableBuilder)(nullSentinel(), arrayMark());
    scanJson(text, builder, options.lenient ?? false);
    return builder.finish();
  });
}

class NilBuilder extends TableBuilder {
  #isNextAnItem = false;

  override scalar(value: Output): void {
    if (value === null && !this.#isNextAnItem) this.nil();
    else super.scalar(value);
  }

  override key(name: string): void {
    this.#isNextAnItem = false;
    super.key(name);
  }

  override openArray(): void {
    this.#isNextAnItem = true;
    super.openArray();
  }

  override endItem(position: number): void {
    this.#isNextAnItem = true;
    super.endItem(position);
  }
}

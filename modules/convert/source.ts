/** The text that a decoder is given, and places in it. */
import { readSavedText, requireUtf8 } from "../../runtime/base/mod.ts";
import { ScriptError } from "../../runtime/binding/mod.ts";

export interface DecodeOptions {
  /** Also takes what editors save: UTF-16, and in JSON comments and trailing commas. */
  lenient?: boolean;
  /** The file that a warning should name. */
  source?: string;
}

/** The text of `bytes`, without a byte-order mark. */
export function sourceText(bytes: Uint8Array, { lenient }: DecodeOptions): string {
  const saved = readSavedText(bytes);
  if (saved.encoding !== "utf-8" && !lenient) {
    throw new ScriptError("the text is encoded as UTF-16, not UTF-8; convert it, or pass { lenient = true }");
  }
  return requireUtf8(saved.bytes);
}

/** Both count from 1, and columns count characters. */
export function locate(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  let column = 1;
  for (let at = 0; at < offset; at++) {
    const unit = text.charCodeAt(at);
    const isLowSurrogate = (unit & 0xfc00) === 0xdc00;
    if (unit === 0x0a || (unit === 0x0d && text[at + 1] !== "\n")) [line, column] = [line + 1, 1];
    else if (!isLowSurrogate) column++;
  }
  return { line, column };
}

export function syntaxError(text: string, offset: number, problem: string): ScriptError {
  const { line, column } = locate(text, offset);
  return new ScriptError(`${problem} at line ${line} column ${column}`);
}

/** The offset after what the sticky `pattern` matches at `offset`, which is `offset` itself if it does not. */
export function skip(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

/** Skips one match after another. A repeated group would use stack for each. */
export function skipAll(pattern: RegExp, text: string, offset: number): number {
  for (let next; (next = skip(pattern, text, offset)) > offset;) offset = next;
  return offset;
}

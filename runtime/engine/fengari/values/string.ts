/**
 * Lua strings. fengari keeps them as byte arrays, which are slow to make, compare and use as keys. Here a
 * string also has a "text" form, a JavaScript string with one character per byte, and the library works on
 * that. Each form is made when first needed, so data that only passes through a script is never converted.
 */
import { decodeExact, encode } from "../../../base/bytes.ts";
import { type State, Tag, type Value } from "../core.ts";

/** V8's limit. A longer string can come from outside, but has no text. */
export const MAX_TEXT_LENGTH = 2 ** 29 - 24;

/** Up to here a plain loop beats a call into the platform. */
const SHORT = 128;
const LARGE = 1024;
const SLAB_SIZE = 8192;
const CHARACTERS_PER_CALL = 8192;
const NOT_ASCII = /[^\0-\x7f]/;

export class LuaString {
  constructor(private cachedText: string | null, private cachedBytes: Uint8Array | null) {}

  text(): string {
    return this.cachedText ??= bytesToText(this.cachedBytes!);
  }

  /** The bytes. This and `tsslen` are the names that fengari calls. */
  getstr(): Uint8Array {
    return this.cachedBytes ??= textToBytes(this.cachedText!);
  }

  tsslen(): number {
    return this.cachedText === null ? this.cachedBytes!.length : this.cachedText.length;
  }

  byteAt(offset: number): number {
    return this.cachedText === null ? this.cachedBytes![offset] : this.cachedText.charCodeAt(offset);
  }

  slice(start: number, end: number): LuaString {
    return this.tsslen() > MAX_TEXT_LENGTH
      ? fromBytes(this.getstr().subarray(start, end))
      : fromText(substring(this.text(), start, end));
  }
}

export function fromText(text: string): LuaString {
  return new LuaString(text, null);
}

export function fromBytes(bytes: Uint8Array): LuaString {
  return new LuaString(null, bytes);
}

/** Encodes as UTF-8. */
export function fromUnicode(unicode: string): LuaString {
  if (!NOT_ASCII.test(unicode)) return fromText(unicode);
  // `encode` allocates a buffer outside V8's heap, which for a short string costs far more than this detour.
  return unicode.length > SHORT
    ? fromBytes(encode(unicode))
    : fromText(unescape(encodeURIComponent(unicode.toWellFormed())));
}

export function bytesToText(bytes: Uint8Array): string {
  if (bytes.length <= SHORT) return Reflect.apply(String.fromCharCode, null, bytes);
  if (bytes.length > MAX_TEXT_LENGTH) throw new RangeError("Invalid string length");
  const decoded = decodeExact(bytes);
  if (decoded?.length === bytes.length) return decoded;
  let text = "";
  for (let at = 0; at < bytes.length; at += CHARACTERS_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CHARACTERS_PER_CALL));
  }
  return text;
}

let slab = new ArrayBuffer(0);
let slabUsed = 0;

/** A buffer costs several times what a view does, so short strings share one. */
function allocate(length: number): Uint8Array {
  if (length > LARGE) return new Uint8Array(length);
  if (slabUsed + length > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_SIZE);
    slabUsed = 0;
  }
  slabUsed += length;
  return new Uint8Array(slab, slabUsed - length, length);
}

export function textToBytes(text: string): Uint8Array {
  const bytes = allocate(text.length);
  // Only ASCII fits whole, as anything else takes two bytes in UTF-8.
  if (text.length > SHORT && new TextEncoder().encodeInto(text, bytes).read === text.length) return bytes;
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** For a part that may outlive `text`. V8's slices keep the whole alive, so a small part of a large text is copied. */
export function substring(text: string, start: number, end: number): string {
  const part = text.slice(start, end);
  return text.length > LARGE && part.length * 2 < text.length ? ` ${part}`.slice(1) : part;
}

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

/** The text of a value that is a string. */
export function textOf(value: Value): string {
  return (value.value as LuaString).text();
}

export function setString(cell: Value, string: LuaString): void {
  cell.type = Tag.String;
  cell.value = string;
}

export function areEqual(left: LuaString, right: LuaString): boolean {
  return left === right || (left.tsslen() === right.tsslen() && left.text() === right.text());
}

export function compare(left: LuaString, right: LuaString): number {
  return left.text() < right.text() ? -1 : left.text() === right.text() ? 0 : 1;
}

/** Concatenates the strings in the stack slots from `start` up to `end`. */
export function joinStrings(L: State, start: number, end: number): LuaString {
  let text = textOf(L.stack[start]);
  for (let slot = start + 1; slot < end; slot++) text += textOf(L.stack[slot]);
  return fromText(text);
}

/** The compiler shares a constant only between uses of one string object. */
export function internToken(lexer: { strings: Map<string, LuaString> }, bytes: Uint8Array): LuaString {
  const text = bytesToText(bytes);
  let string = lexer.strings.get(text);
  if (!string) lexer.strings.set(text, string = fromText(text));
  return string;
}

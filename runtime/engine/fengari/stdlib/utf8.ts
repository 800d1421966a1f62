/** Lua 5.4's `utf8`, which unlike 5.3's refuses surrogates and has a lax mode for values up to 2^31. */
import { lua, type Natives, type State, Tag } from "../core.ts";
import { raise, raiseForArgument } from "../errors.ts";
import {
  argument,
  argumentCount,
  checkInteger,
  checkText,
  optionalInteger,
  push,
  pushCopy,
  pushInteger,
  pushNil,
  pushText,
} from "./stack.ts";

export const CHARACTER_PATTERN = "[\0-\x7F\xC2-\xFD][\x80-\xBF]*";

const INVALID = -1;
const INVALID_MESSAGE = "invalid UTF-8 code";

export function utf8Functions(): Natives {
  return { char, codepoint, codes, len, offset };
}

function encodedLength(code: number): number {
  // After the first, each byte adds five bits: six of its own, less one that the lead byte gives up.
  return code < 0x80 ? 1 : Math.ceil((31 - Math.clz32(code)) / 5);
}

function encode(code: number): string {
  const length = encodedLength(code);
  if (length === 1) return String.fromCharCode(code);
  let text = String.fromCharCode((0xff00 >> length) & 0xff | code >> 6 * (length - 1));
  for (let rest = length - 2; rest >= 0; rest--) {
    text += String.fromCharCode(0x80 | (code >> 6 * rest) & 0x3f);
  }
  return text;
}

function isContinuation(text: string, at: number): boolean {
  return at < text.length && (text.charCodeAt(at) & 0xc0) === 0x80;
}

function decode(text: string, at: number, isLax: boolean): number {
  const lead = text.charCodeAt(at);
  if (lead < 0x80) return lead;
  const length = Math.clz32(~lead << 24);
  if (length < 2 || length > 6) return INVALID;
  let code = lead & 0x7f >> length;
  for (let next = at + 1; next < at + length; next++) {
    if (!isContinuation(text, next)) return INVALID;
    code = code << 6 | text.charCodeAt(next) & 0x3f;
  }
  const isUnicode = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return encodedLength(code) === length && (isLax || isUnicode) ? code : INVALID;
}

function optionalPosition(L: State, index: number, fallback: number, text: string): number {
  const position = optionalInteger(L, index, fallback);
  return position >= 0 ? position : Math.max(text.length + position + 1, 0);
}

function char(L: State): number {
  let text = "";
  for (let index = 1; index <= argumentCount(L); index++) {
    const code = checkInteger(L, index);
    if (code < 0 || code > 0x7fffffff) raiseForArgument(L, index, "value out of range");
    text += encode(code);
  }
  return pushText(L, text);
}

function codepoint(L: State): number {
  const text = checkText(L, 1);
  const first = optionalPosition(L, 2, 1, text);
  const last = optionalPosition(L, 3, first, text);
  const isLax = !argument(L, 4).l_isfalse();
  if (first < 1) raiseForArgument(L, 2, "out of bounds");
  if (last > text.length) raiseForArgument(L, 3, "out of bounds");
  lua.luaL_checkstack(L, Math.max(last - first + 1, 0), "string slice too long");
  let count = 0;
  for (let at = first - 1; at < last;) {
    const code = decode(text, at, isLax);
    if (code === INVALID) raise(L, INVALID_MESSAGE);
    count += pushInteger(L, code);
    at += encodedLength(code);
  }
  return count;
}

function codes(L: State): number {
  if (isContinuation(checkText(L, 1), 0)) raiseForArgument(L, 1, INVALID_MESSAGE);
  const isLax = !argument(L, 2).l_isfalse();
  return push(L, Tag.Native, (L: State) => nextCode(L, isLax)) + pushCopy(L, argument(L, 1)) +
    pushInteger(L, 0);
}

function nextCode(L: State, isLax: boolean): number {
  const text = checkText(L, 1);
  let at = Number(lua.lua_tointeger(L, 2));
  while (isContinuation(text, at)) at++;
  if (at < 0 || at >= text.length) return 0;
  const code = decode(text, at, isLax);
  if (code === INVALID || isContinuation(text, at + encodedLength(code))) raise(L, INVALID_MESSAGE);
  return pushInteger(L, at + 1) + pushInteger(L, code);
}

function len(L: State): number {
  const text = checkText(L, 1);
  const first = optionalPosition(L, 2, 1, text);
  const last = optionalPosition(L, 3, -1, text);
  const isLax = !argument(L, 4).l_isfalse();
  if (first < 1 || first > text.length + 1) raiseForArgument(L, 2, "initial position out of bounds");
  if (last > text.length) raiseForArgument(L, 3, "final position out of bounds");
  let count = 0;
  for (let at = first - 1; at < last; count++) {
    const code = decode(text, at, isLax);
    if (code === INVALID) return pushNil(L) + pushInteger(L, at + 1);
    at += encodedLength(code);
  }
  L.l_G.pace.spend(L, count);
  return pushInteger(L, count);
}

function offset(L: State): number {
  const text = checkText(L, 1);
  let count = checkInteger(L, 2);
  let at = optionalPosition(L, 3, count >= 0 ? 1 : text.length + 1, text) - 1;
  if (at < 0 || at > text.length) raiseForArgument(L, 3, "position out of bounds");
  if (count === 0) {
    while (at > 0 && isContinuation(text, at)) at--;
    return pushInteger(L, at + 1);
  }
  if (isContinuation(text, at)) raise(L, "initial position is a continuation byte");
  const direction = Math.sign(count);
  if (count > 0) count--;
  for (; count !== 0; count -= direction) {
    if (at === (direction < 0 ? 0 : text.length)) return pushNil(L);
    do at += direction; while (at > 0 && isContinuation(text, at));
  }
  return pushInteger(L, at + 1);
}

/** Lua 5.4's `string`, on the text form of strings. */
import { lua, type Natives, type State, Tag } from "../../core.ts";
import { raise, raiseForArgument } from "../../errors.ts";
import { bytesToText, isAscii, MAX_TEXT_LENGTH, textToBytes } from "../../values/string.ts";
import {
  argumentCount,
  checkInteger,
  checkString,
  checkText,
  optionalInteger,
  optionalText,
  push,
  pushBuiltText,
  pushInteger,
  pushText,
  startOffset,
} from "../stack.ts";
import { format } from "./format.ts";
import { pack, packsize, unpack } from "./pack.ts";
import { find, gmatch, gsub, match } from "./search.ts";

export function stringFunctions(): Natives {
  return {
    byte,
    char,
    dump: (L) => raise(L, "unable to dump given function (pass --engine lua54)"),
    find,
    format,
    gmatch,
    gsub,
    len: (L) => pushInteger(L, checkString(L, 1).tsslen()),
    lower: (L) => changeCase(L, /[A-Z]+/g, (text) => text.toLowerCase()),
    match,
    pack,
    packsize,
    rep,
    reverse: (L) => pushBuiltText(L, bytesToText(textToBytes(checkText(L, 1)).reverse())),
    sub,
    unpack,
    upper: (L) => changeCase(L, /[a-z]+/g, (text) => text.toUpperCase()),
  };
}

function endOffset(position: number, length: number): number {
  return position >= 0 ? Math.min(position, length) : Math.max(length + position + 1, 0);
}

function byte(L: State): number {
  const string = checkString(L, 1);
  const first = optionalInteger(L, 2, 1);
  const start = startOffset(first, string.tsslen());
  const end = endOffset(optionalInteger(L, 3, first), string.tsslen());
  if (start >= end) return 0;
  lua.luaL_checkstack(L, end - start, "string slice too long");
  for (let at = start; at < end; at++) pushInteger(L, string.byteAt(at));
  return end - start;
}

function char(L: State): number {
  let text = "";
  for (let index = 1; index <= argumentCount(L); index++) {
    const code = checkInteger(L, index);
    if (code < 0 || code > 255) raiseForArgument(L, index, "value out of range");
    text += String.fromCharCode(code);
  }
  return pushText(L, text);
}

/** JavaScript would also change the bytes that are letters in Latin-1. */
function changeCase(L: State, letters: RegExp, change: (text: string) => string): number {
  const text = checkText(L, 1);
  return pushBuiltText(L, isAscii(text) ? change(text) : text.replace(letters, change));
}

function rep(L: State): number {
  const text = checkText(L, 1);
  const count = checkInteger(L, 2);
  const unit = text + optionalText(L, 3, "");
  if (count <= 0 || unit === "") return pushText(L, "");
  if (unit.length * (count - 1) + text.length > MAX_TEXT_LENGTH) raise(L, "resulting string too large");
  return pushBuiltText(L, unit.repeat(count - 1) + text);
}

function sub(L: State): number {
  const string = checkString(L, 1);
  const start = startOffset(checkInteger(L, 2), string.tsslen());
  const end = endOffset(optionalInteger(L, 3, -1), string.tsslen());
  return push(L, Tag.String, string.slice(start, end));
}

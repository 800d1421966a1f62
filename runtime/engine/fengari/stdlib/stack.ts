/** Arguments and results of library functions. A push returns 1, the number of results it adds. */
import { lua, type State, Tag, type Value } from "../core.ts";
import { raiseForArgument } from "../errors.ts";
import type { Integer } from "../values/integer.ts";
import { numberToText, toFloat, toInteger } from "../values/numeral.ts";
import { fromText, type LuaString, textOf } from "../values/string.ts";

const { luaO_nilobject: absent } = lua;

export function argumentCount(L: State): number {
  return L.top - L.ci.funcOff - 1;
}

export function argument(L: State, index: number): Value {
  const slot = L.ci.funcOff + index;
  return slot < L.top ? L.stack[slot] : absent;
}

export function checkAny(L: State, index: number): Value {
  return index <= argumentCount(L) ? argument(L, index) : raiseForArgument(L, index, "value expected");
}

export function checkString(L: State, index: number): LuaString {
  const cell = argument(L, index);
  if (cell.type === Tag.String) return cell.value as LuaString;
  return cell.ttisnumber() ? fromText(numberToText(cell)) : lua.luaL_typeerror(L, index, "string");
}

export function checkText(L: State, index: number): string {
  return checkString(L, index).text();
}

export function optionalText(L: State, index: number, fallback: string): string {
  return argument(L, index).type === Tag.Nil ? fallback : checkText(L, index);
}

export function checkNumber(L: State, index: number): number {
  const number = toFloat(argument(L, index));
  return number === false ? lua.luaL_typeerror(L, index, "number") : number;
}

export function checkExactInteger(L: State, index: number): Integer {
  const integer = toInteger(argument(L, index));
  if (integer !== false) return integer;
  checkNumber(L, index);
  return raiseForArgument(L, index, "number has no integer representation");
}

export function optionalExactInteger(L: State, index: number, fallback: Integer): Integer {
  return argument(L, index).type === Tag.Nil ? fallback : checkExactInteger(L, index);
}

/** For a position or a count, where rounding beyond ±2^53 changes nothing. */
export function checkInteger(L: State, index: number): number {
  return Number(checkExactInteger(L, index));
}

export function optionalInteger(L: State, index: number, fallback: number): number {
  return argument(L, index).type === Tag.Nil ? fallback : checkInteger(L, index);
}

/** The offset where a range starts, from a position that counts from 1 or, if negative, from the end. */
export function startOffset(position: number, length: number): number {
  return position > 0 ? position - 1 : position === 0 ? 0 : Math.max(length + position, 0);
}

/** What `..` would make of `cell`, if it is a string or a number. */
export function coerceToText(cell: Value): string | undefined {
  return cell.type === Tag.String ? textOf(cell) : cell.ttisnumber() ? numberToText(cell) : undefined;
}

export function push(L: State, type: number, value: unknown): 1 {
  const cell = L.stack[L.top++];
  cell.type = type;
  cell.value = value;
  return 1;
}

export function pushCopy(L: State, cell: Value): 1 {
  return push(L, cell.type, cell.value);
}

export function pushNil(L: State): 1 {
  return push(L, Tag.Nil, null);
}

export function pushInteger(L: State, integer: Integer): 1 {
  return push(L, Tag.Integer, integer);
}

export function pushText(L: State, text: string): 1 {
  return push(L, Tag.String, fromText(text));
}

/** For a result that took time in proportion to its length. */
export function pushBuiltText(L: State, text: string): 1 {
  L.l_G.pace.spend(L, text.length);
  return pushText(L, text);
}

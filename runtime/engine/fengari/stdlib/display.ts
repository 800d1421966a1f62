/** Values as `tostring` shows them. */
import { lua, type State, Tag, type Value } from "../core.ts";
import { raise } from "../errors.ts";
import { bytesToText, fromText, type LuaString } from "../values/string.ts";
import type { Table } from "../values/table.ts";
import { coerceToText, pushCopy } from "./stack.ts";

const TYPE_NAMES = [
  "nil",
  "boolean",
  "userdata",
  "number",
  "string",
  "table",
  "function",
  "userdata",
  "thread",
];

const addresses = new WeakMap<object, number>();
let lastAddress = 0;

export function typeName(cell: Value): string {
  return TYPE_NAMES[cell.type & 0x0f];
}

/** A made-up address that stays the same while `object` lives. */
export function addressOf(object: object): string {
  if (!addresses.has(object)) addresses.set(object, lastAddress += 16);
  return `0x${addresses.get(object)!.toString(16).padStart(8, "0")}`;
}

export function metamethod(L: State, cell: Value, name: string): Value {
  const metatable = cell.type === Tag.Table || cell.type === Tag.Userdata
    ? (cell.value as Pick<Table, "metatable">).metatable
    : L.l_G.mt[cell.type & 0x0f];
  return metatable ? metatable.getText(name) : lua.luaO_nilobject;
}

export function display(L: State, cell: Value): LuaString {
  const handler = metamethod(L, cell, "__tostring");
  if (handler.type !== Tag.Nil) {
    lua.luaD_checkstack(L, 2);
    pushCopy(L, handler);
    pushCopy(L, cell);
    lua.lua_call(L, 1, 1);
    return fromText(coerceToText(L.stack[--L.top]) ?? raise(L, "'__tostring' must return a string"));
  }
  if (cell.type === Tag.String) return cell.value as LuaString;
  if (cell.type === Tag.Nil) return fromText("nil");
  if (cell.type === Tag.Boolean) return fromText(String(cell.value));
  return fromText(
    coerceToText(cell) ?? `${bytesToText(lua.luaT_objtypename(L, cell))}: ${addressOf(cell.value as object)}`,
  );
}

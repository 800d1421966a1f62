/** The two things Lua lacks for data: a null that a table can hold, and a mark that makes a table an array. */
import { defineHandle, type LuaTable, type LuaUserdata, toValue } from "../../runtime/binding/mod.ts";

export class Null {}

let sentinel: LuaUserdata | undefined;
let mark: LuaTable | undefined;

export function nullSentinel(): LuaUserdata {
  if (sentinel) return sentinel;
  defineHandle(Null, { name: "null", display: () => "null" });
  return sentinel = (toValue(new Null()) as LuaUserdata).keep();
}

/** The metatable of every decoded array. */
export function arrayMark(): LuaTable {
  return mark ??= (toValue({ __metatable: false }) as LuaTable).keep();
}

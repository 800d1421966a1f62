/** What Lua lacks for data: a null that a table can hold, and marks that tell arrays from objects. */
import { defineHandle, type LuaTable, type LuaUserdata, toValue } from "../../runtime/binding/mod.ts";

export class Null {}

let sentinel: LuaUserdata | undefined;
let forArrays: LuaTable | undefined;
let forObjects: LuaTable | undefined;

export function nullSentinel(): LuaUserdata {
  if (sentinel) return sentinel;
  defineHandle(Null, { name: "null", display: () => "null" });
  return sentinel = (toValue(new Null()) as LuaUserdata).keep();
}

/** The metatable of every decoded array. */
export function arrayMark(): LuaTable {
  return forArrays ??= (toValue({ __metatable: false }) as LuaTable).keep();
}

/** The metatable of a YAML mapping with keys such as 1 and 2, which would otherwise pass for an array. */
export function objectMark(): LuaTable {
  return forObjects ??= (toValue({ is_mapping: true }) as LuaTable).keep();
}

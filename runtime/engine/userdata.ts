/** Userdata whose metatable scripts may read and extend, unlike that of a handle. */
import { pop } from "./convert.ts";
import type { LuaTable, LuaUserdata } from "./refs.ts";
import { lua, running } from "./state.ts";

export function newUserdataMetatable(): LuaTable {
  lua.newObjectMetatable(running);
  return pop() as LuaTable;
}

export function newUserdata(object: object, metatable: LuaTable): LuaUserdata {
  lua.pushObject(running, object);
  metatable.push();
  lua.setMetatable(running, -2);
  return pop() as LuaUserdata;
}

/** Moves values between host code and the stack of the running thread. */
import { ScriptError } from "../base/errors.ts";
import { LuaType } from "./api.ts";
import { pushHandle } from "./handles.ts";
import { type HostFunction, NamedFunction, pushHostFunction } from "./host_calls.ts";
import { LuaFunction, LuaRef, LuaTable, LuaThread, LuaUserdata } from "./refs.ts";
import { lua, running } from "./state.ts";
import { Float, float, HandleWithFields, type Output, TableWithMetatable, type Value } from "./values.ts";

export function read(index: number): Value {
  const L = running;
  switch (lua.type(L, index)) {
    case LuaType.String:
      return lua.toBytes(L, index);
    case LuaType.Number:
      return lua.isInteger(L, index) ? lua.toInteger(L, index) : float(lua.toFloat(L, index));
    case LuaType.Boolean:
      return lua.toBoolean(L, index);
    case LuaType.Table:
      return new LuaTable(index);
    case LuaType.Function:
      return new LuaFunction(index);
    case LuaType.Userdata:
      return new LuaUserdata(index);
    case LuaType.Thread:
      return new LuaThread(index);
    default:
      return undefined;
  }
}

export function pop(): Value {
  const value = read(-1);
  lua.setTop(running, -2);
  return value;
}

/** The values from `index` to the top. */
export function readFrom(index: number): Value[] {
  const values: Value[] = [];
  const top = lua.getTop(running);
  makeRoom(0);
  for (let i = index; i <= top; i++) values.push(read(i));
  return values;
}

export function push(value: Output): void {
  const L = running;
  switch (typeof value) {
    case "string":
      return lua.pushText(L, value);
    case "number":
      // `+ 0` turns -0 into 0.
      if (Number.isSafeInteger(value)) lua.pushInteger(L, value + 0);
      else lua.pushFloat(L, value);
      return;
    case "boolean":
      return lua.pushBoolean(L, value);
    case "bigint":
      if (!lua.pushInteger(L, value)) lua.pushFloat(L, Number(value));
      return;
    case "function":
      return pushHostFunction(new NamedFunction("", value as HostFunction));
    default:
      return value === undefined || value === null ? lua.pushNil(L) : pushObject(value);
  }
}

export function pushAll(values: readonly Output[]): number {
  makeRoom(values.length);
  for (const value of values) push(value);
  return values.length;
}

/** A borrowed reference to the Lua form of `value`, such as the new table for an object. */
export function toValue(value: Output): Value {
  push(value);
  return pop();
}

/** Lua's `tostring`. An error in `__tostring` unwinds straight through the caller. */
export function display(value: Output): Uint8Array {
  push(value);
  const bytes = lua.toDisplay(running, -1);
  lua.setTop(running, -2);
  return bytes;
}

/** Lua's `tonumber` for a string. */
export function parseNumeral(text: string): Value {
  return lua.pushNumeral(running, text) ? pop() : undefined;
}

/** Lua's `type`. */
export function typeOf(value: Value): string {
  if (value === undefined) return "nil";
  if (typeof value === "boolean") return "boolean";
  if (value instanceof Uint8Array) return "string";
  return value instanceof LuaRef ? value.type : "number";
}

/** The metatable of any value, whatever its `__metatable` says. */
export function metatableOf(value: Value): LuaTable | undefined {
  push(value);
  const metatable = lua.getMetatable(running, -1) ? pop() as LuaTable : undefined;
  lua.setTop(running, -2);
  return metatable;
}

export function globals(): LuaTable {
  lua.pushGlobals(running);
  return pop() as LuaTable;
}

export function registry(): LuaTable {
  return new LuaTable(lua.registryIndex);
}

/** Leaves a few slots over, which the functions of this folder use without asking. */
function makeRoom(slots: number): void {
  if (!lua.checkStack(running, slots + 8)) throw new ScriptError("stack overflow (too many values)");
}

function pushObject(value: object): void {
  if (value instanceof Uint8Array) return lua.pushBytes(running, value);
  if (Array.isArray(value)) return pushArray(value);
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) {
    return pushRecord(value as Record<string, Output>);
  }
  if (value instanceof LuaRef) return value.push();
  if (value instanceof Float) return lua.pushFloat(running, value.value);
  if (value instanceof Map) return pushMap(value);
  if (value instanceof NamedFunction) return pushHostFunction(value);
  if (value instanceof HandleWithFields) return pushHandle(value.object, value.fields);
  if (!(value instanceof TableWithMetatable)) return pushHandle(value);
  pushObject(value.content);
  push(value.metatable);
  lua.setMetatable(running, -2);
}

function pushArray(items: readonly Output[]): void {
  const L = running;
  makeRoom(1);
  lua.createTable(L, items.length, 0);
  for (let i = 0; i < items.length; i++) {
    push(items[i]);
    lua.rawSetIndex(L, -2, i + 1);
  }
}

function pushRecord(record: Record<string, Output>): void {
  const L = running;
  const keys = Object.keys(record);
  makeRoom(2);
  lua.createTable(L, 0, keys.length);
  for (const key of keys) {
    lua.pushText(L, key);
    push(record[key]);
    lua.rawSet(L, -3);
  }
}

function pushMap(map: ReadonlyMap<Output, Output>): void {
  const L = running;
  makeRoom(2);
  lua.createTable(L, 0, map.size);
  for (const [key, value] of map) {
    push(key);
    push(value);
    lua.rawSet(L, -3);
  }
}

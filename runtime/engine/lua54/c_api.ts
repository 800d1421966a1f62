/** The exports of the patched module that the engine uses. Pointers and C `int`s are numbers. */

import type { Thread } from "../api.ts";

/** A `lua_State *`, which is also what this engine hands out as a `Thread`. */
export type StatePointer = Thread & number;
type L = StatePointer;

export const NO_THREAD = 0 as StatePointer;

export const LIBRARIES = ["base", "coroutine", "string", "table", "math", "utf8"] as const;

export interface CApi extends Record<`luaopen_${typeof LIBRARIES[number]}`, (L: L) => number> {
  memory: WebAssembly.Memory;
  __indirect_function_table: WebAssembly.Table;
  __wasm_call_ctors(): void;
  stackSave(): number;
  stackRestore(pointer: number): void;
  malloc(size: number): number;
  realloc(block: number, size: number): number;
  free(block: number): void;

  lua_checkstack(L: L, slots: number): number;
  lua_createtable(L: L, arraySize: number, hashSize: number): void;
  lua_error(L: L): never;
  lua_getinfo(L: L, what: number, record: number): number;
  lua_getiuservalue(L: L, index: number, n: number): number;
  lua_getmetatable(L: L, index: number): number;
  lua_getstack(L: L, level: number, record: number): number;
  lua_gettable(L: L, index: number): number;
  lua_gettop(L: L): number;
  lua_isinteger(L: L, index: number): number;
  lua_isyieldable(L: L): number;
  lua_newthread(L: L): L;
  lua_newuserdatauv(L: L, size: number, userValues: number): number;
  lua_next(L: L, index: number): number;
  lua_pcallk(L: L, operands: number, results: number, handler: number, context: number, k: number): number;
  lua_pushboolean(L: L, value: number): void;
  lua_pushcclosure(L: L, fn: number, upvalues: number): void;
  lua_pushinteger(L: L, value: bigint): void;
  lua_pushlstring(L: L, bytes: number, length: number): number;
  lua_pushnil(L: L): void;
  lua_pushnumber(L: L, value: number): void;
  lua_pushvalue(L: L, index: number): void;
  lua_rawget(L: L, index: number): number;
  lua_rawgeti(L: L, index: number, key: bigint): number;
  lua_rawlen(L: L, index: number): bigint;
  lua_rawset(L: L, index: number): void;
  lua_rawseti(L: L, index: number, key: bigint): void;
  lua_resetthread(L: L, from: L): number;
  lua_resume(L: L, from: L, operands: number, resultCount: number): number;
  lua_rotate(L: L, index: number, by: number): void;
  lua_setallocf(L: L, allocator: number, data: number): void;
  lua_setglobal(L: L, name: number): void;
  lua_setiuservalue(L: L, index: number, n: number): number;
  lua_setmetatable(L: L, index: number): number;
  lua_settop(L: L, index: number): void;
  lua_setupvalue(L: L, index: number, n: number): number;
  lua_status(L: L): number;
  lua_stringtonumber(L: L, text: number): number;
  lua_toboolean(L: L, index: number): number;
  lua_tointegerx(L: L, index: number, isNumber: number): bigint;
  lua_tolstring(L: L, index: number, length: number): number;
  lua_tonumberx(L: L, index: number, isNumber: number): number;
  lua_topointer(L: L, index: number): number;
  lua_tothread(L: L, index: number): L;
  lua_type(L: L, index: number): number;
  lua_xmove(from: L, to: L, count: number): void;
  lua_yieldk(L: L, results: number, context: number, k: number): number;

  luaL_buffinitsize(L: L, buffer: number, size: number): number;
  luaL_loadbufferx(L: L, source: number, length: number, name: number, mode: number): number;
  luaL_newstate(): L;
  luaL_tolstring(L: L, index: number, length: number): number;
  luaL_traceback(L: L, of: L, message: number, level: number): void;

  luaC_fullgc(L: L, isEmergency: number): void;
  luaC_step(L: L): void;
  luaD_pcall(L: L, fn: number, data: number, oldTop: number, handler: number): number;
  luaS_createlngstrobj(L: L, length: number): number;
}

import type { CreateEngine, LuaApi, Thread } from "../api.ts";
import lua from "./library.ts";

const DEFAULT_INTERVAL = 10_000;

export const createEngine: CreateEngine = (host) => {
  const main = lua.luaL_newstate();
  lua.lua_atnativeerror(main, (L: Thread) => {
    lua.lua_pushstring(L, String(lua.lua_touserdata(L, 1)));
    return 1;
  });
  for (const name of ["base", "coroutine", "string", "table", "math", "utf8"]) {
    lua.luaL_requiref(main, name === "base" ? "_G" : name, lua[`luaopen_${name}`], true);
    lua.lua_pop(main, 1);
  }
  let interval = DEFAULT_INTERVAL;
  const hook = (L: Thread) => host.checkpoint(L, interval, false);
  lua.lua_sethook(main, hook, lua.LUA_MASKCOUNT, interval);
  const continueCall = host.continueCall.bind(host);

  const api: LuaApi = {
    name: "fengari",
    mainThread: main,
    registryIndex: lua.LUA_REGISTRYINDEX,
    upvalueIndex: lua.lua_upvalueindex,
    getTop: lua.lua_gettop,
    setTop: lua.lua_settop,
    checkStack: lua.lua_checkstack,
    pushValue: lua.lua_pushvalue,
    insert: lua.lua_insert,
    xmove: lua.lua_xmove,
    type: lua.lua_type,
    isInteger: lua.lua_isinteger,
    toBoolean: lua.lua_toboolean,
    toInteger: lua.lua_tointeger,
    toFloat: lua.lua_tonumber,
    toBytes: lua.lua_tolstring,
    toObject: (L, index) => lua.lua_topointer(L, index).data,
    toThread: lua.lua_tothread,
    identity: lua.lua_topointer,
    toDisplay(L, index) {
      lua.lua_checkstack(L, 4);
      const bytes = lua.luaL_tolstring(L, lua.lua_absindex(L, index));
      lua.lua_pop(L, 1);
      return bytes;
    },
    pushNil: lua.lua_pushnil,
    pushBoolean: lua.lua_pushboolean,
    pushInteger(L, value) {
      const number = Number(value);
      if (!Number.isSafeInteger(number)) return false;
      lua.lua_pushnumber(L, number + 0);
      lua.pushobj2s(L, new lua.TValue(lua.constant_types.LUA_TNUMINT, number + 0));
      lua.lua_remove(L, -2);
      return true;
    },
    pushFloat: lua.lua_pushnumber,
    pushBytes: (L, bytes) => lua.pushsvalue2s(L, lua.luaS_bless(L, bytes)),
    pushText: lua.lua_pushstring,
    pushGlobals: lua.lua_pushglobaltable,
    pushNumeral: (L, text) => lua.lua_stringtonumber(L, lua.to_luastring(text)) !== 0,
    pushFunction: lua.lua_pushcclosure,
    pushObject(L, object) {
      lua.lua_newuserdata(L, 0);
      lua.lua_topointer(L, -1).data = object;
    },
    newObjectMetatable: lua.lua_newtable,
    createTable: lua.lua_createtable,
    getTable: lua.lua_gettable,
    rawGet: lua.lua_rawget,
    rawSet: lua.lua_rawset,
    rawGetIndex: lua.lua_rawgeti,
    rawSetIndex: lua.lua_rawseti,
    rawLength: lua.lua_rawlen,
    next: (L, index) => lua.lua_next(L, index) !== 0,
    getMetatable: lua.lua_getmetatable,
    setMetatable: lua.lua_setmetatable,
    getUserValue: lua.lua_getuservalue,
    setUserValue: lua.lua_setuservalue,
    setChunkEnvironment: (L, index) => lua.lua_setupvalue(L, index, 1),
    load: (L, source, chunkName) => lua.luaL_loadbufferx(L, source, source.length, chunkName, "t"),
    pcall: (L, count, handler, context) =>
      lua.lua_pcallk(L, count, lua.LUA_MULTRET, handler, context, continueCall),
    error: lua.lua_error,
    yield: (L, count, context) => lua.lua_yieldk(L, count, context, context ? continueCall : null) as never,
    isUnwinding: (thrown) =>
      typeof thrown === "object" && thrown !== null && "status" in thrown && "previous" in thrown,
    newThread: lua.lua_newthread,
    resume: lua.lua_resume,
    resumedCount: lua.lua_gettop,
    status: lua.lua_status,
    isYieldable: lua.lua_isyieldable,
    closeThread: () => lua.LUA_OK,
    frame(L, level) {
      const info = new lua.lua_Debug();
      if (!lua.lua_getstack(L, level, info)) return undefined;
      lua.lua_getinfo(L, "Sl", info);
      const text = (bytes: Uint8Array) => lua.to_jsstring(bytes, 0, bytes.length, true);
      return { chunk: text(info.source), source: text(info.short_src), line: info.currentline };
    },
    traceback(L, of, level) {
      lua.luaL_traceback(L, of, null, level);
      const text = lua.lua_tojsstring(L, -1);
      lua.lua_pop(L, 1);
      return text;
    },
    countInstructions(count) {
      interval = count || DEFAULT_INTERVAL;
      lua.lua_sethook(main, hook, lua.LUA_MASKCOUNT, interval);
    },
    recover() {
      main.errorJmp = null;
    },
  };
  return api;
};

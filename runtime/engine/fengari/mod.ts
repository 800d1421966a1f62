/** The `fengari` engine: the npm package, patched as `link/substitutions.ts` says. */
import { decodeLossy } from "../../base/bytes.ts";
import type { CreateEngine, Thread } from "../api.ts";
import { frame, getInfo } from "./call_stack.ts";
import { lua, REGISTRY_INDEX, type State, Tag } from "./core.ts";
import { pushThrown, Unwinding } from "./errors.ts";
import { Pace } from "./pace.ts";
import { pushPrecompiled } from "./precompiled.ts";
import { supplyReplacements } from "./replacements.ts";
import { display } from "./stdlib/display.ts";
import { openLibraries } from "./stdlib/mod.ts";
import { closeThread, resetMainThread } from "./threads.ts";
import { floatToInteger, fromBits } from "./values/integer.ts";
import { parseNumeral } from "./values/numeral.ts";
import { fromBytes, fromUnicode, type LuaString } from "./values/string.ts";

const ALL_RESULTS = -1;

export const createEngine: CreateEngine = (host) => {
  let hasReadWideLiteral = false;
  supplyReplacements(() => hasReadWideLiteral = true);
  const main = lua.luaL_newstate();
  const pace = main.l_G.pace = new Pace(host);
  /** A decoder fills tables without running an instruction. The main thread only lets go of references. */
  const watchHeap = (L: Thread) => L !== main && pace.watchHeap(L as State, 4);
  main.l_G.atnativeerror = pushThrown;
  main.l_G.panic = (L) => {
    const message = popText(L);
    if (L === main) resetMainThread(main);
    throw new Error(message);
  };
  openLibraries(main);
  const continueCall = (L: Thread, status: number, context: number) => host.continueCall(L, status, context);

  return {
    name: "fengari",
    mainThread: main,
    registryIndex: REGISTRY_INDEX,
    upvalueIndex: (n) => REGISTRY_INDEX - n,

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
    toBytes,
    toObject: (L, index) => (lua.index2addr(L, index).value as { data: object }).data,
    toThread: lua.lua_tothread,
    identity: (L, index) => lua.index2addr(L, index).value,
    toDisplay: (L, index) => display(L as State, lua.index2addr(L, index)).getstr(),

    pushNil: lua.lua_pushnil,
    pushBoolean: lua.lua_pushboolean,
    pushInteger(L, value) {
      const integer = typeof value === "number"
        ? floatToInteger(value)
        : BigInt.asIntN(64, value) === value && fromBits(value);
      if (integer !== false) lua.lua_pushinteger(L, integer);
      return integer !== false;
    },
    pushFloat: lua.lua_pushnumber,
    pushBytes: (L, bytes) => lua.pushsvalue2s(L, fromBytes(bytes)),
    pushText: (L, text) => lua.pushsvalue2s(L, fromUnicode(text)),
    pushGlobals: lua.lua_pushglobaltable,
    pushNumeral(L, text) {
      const number = new lua.TValue(Tag.Nil, null);
      if (!parseNumeral(text, number)) return false;
      lua.pushobj2s(L, number);
      return true;
    },
    pushFunction: lua.lua_pushcclosure,
    pushObject(L, object) {
      const userdata = new lua.Udata(L, 0);
      userdata.data = object;
      lua.pushobj2s(L, new lua.TValue(Tag.Userdata, userdata));
    },
    newObjectMetatable: lua.lua_createtable,

    createTable: lua.lua_createtable,
    getTable: lua.lua_gettable,
    rawGet: lua.lua_rawget,
    rawSet(L, index) {
      lua.lua_rawset(L, index);
      watchHeap(L);
    },
    rawGetIndex: lua.lua_rawgeti,
    rawSetIndex(L, index, key) {
      lua.lua_rawseti(L, index, key);
      watchHeap(L);
    },
    rawLength: lua.lua_rawlen,
    next: (L, index) => lua.lua_next(L, index) !== 0,
    getMetatable: lua.lua_getmetatable,
    setMetatable: lua.lua_setmetatable,
    getUserValue: lua.lua_getuservalue,
    setUserValue: lua.lua_setuservalue,
    setChunkEnvironment: (L, index) => lua.lua_setupvalue(L, index, 1),

    load: (L, source, chunkName) => lua.luaL_loadbufferx(L, source, source.length, chunkName, "t"),
    pushPrecompiled: (L, json, chunkName) => pushPrecompiled(L as State, json, chunkName),
    hasReadWideLiteral: () => hasReadWideLiteral,
    pcall: (L, count, handler, context) =>
      lua.lua_pcallk(L, count, ALL_RESULTS, handler, context, continueCall),
    error: lua.lua_error,
    yield: (L, count, context) => lua.lua_yieldk(L, count, context, context ? continueCall : null),
    isUnwinding: (thrown) => thrown instanceof Unwinding,

    newThread: lua.lua_newthread,
    resume: lua.lua_resume,
    resumedCount: lua.lua_gettop,
    status: (L) => (L as State).status,
    isYieldable: lua.lua_isyieldable,
    closeThread: (L) => closeThread(L as State),

    frame,
    getInfo,
    traceback(L, of, level) {
      lua.luaL_traceback(L, of, null, level);
      return popText(L);
    },

    countInstructions: (interval) => pace.countInstructions(interval),
    recover: () => resetMainThread(main),
  };
};

function toBytes(L: Thread, index: number): Uint8Array {
  const cell = lua.index2addr(L, index);
  return (cell.type === Tag.String ? cell.value as LuaString : display(L as State, cell)).getstr();
}

function popText(L: Thread): string {
  const text = decodeLossy(toBytes(L, -1));
  lua.lua_settop(L, -2);
  return text;
}

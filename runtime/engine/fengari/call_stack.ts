/** Reads fengari's records of the calls in progress. */
import { decodeLossy } from "../../base/bytes.ts";
import type { Frame, FunctionInfo, StackLevel, Thread } from "../api.ts";
import { lua, type State } from "./core.ts";
import { textToBytes } from "./values/string.ts";

export function frame(L: Thread, level: number): Frame | undefined {
  const info = new lua.lua_Debug();
  if (!lua.lua_getstack(L, level, info)) return undefined;
  lua.lua_getinfo(L, textToBytes("Sl"), info);
  return {
    chunk: decodeLossy(info.source),
    source: decodeLossy(info.short_src),
    line: info.currentline,
  };
}

export function getInfo(L: Thread, at?: StackLevel): FunctionInfo | undefined {
  const info = new lua.lua_Debug();
  const thread = (at?.thread ?? L) as State;
  if (at && !lua.lua_getstack(thread, at.level, info)) return undefined;
  lua.lua_checkstack(thread, 2);
  lua.lua_getinfo(thread, textToBytes(`${at ? "" : ">"}SlnutfL`), info);
  lua.lua_xmove(thread, L, 2);
  return {
    source: decodeLossy(info.source),
    short_src: decodeLossy(info.short_src),
    currentline: info.currentline,
    linedefined: info.linedefined,
    lastlinedefined: info.lastlinedefined,
    what: info.linedefined < 0 ? "C" : decodeLossy(info.what),
    name: info.name ? decodeLossy(info.name) : undefined,
    namewhat: decodeLossy(info.namewhat),
    nups: info.nups,
    nparams: info.nparams,
    isvararg: Boolean(info.isvararg),
    istailcall: Boolean(info.istailcall),
    ftransfer: 0,
    ntransfer: 0,
  };
}

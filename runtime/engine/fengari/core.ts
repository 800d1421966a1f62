/** The linked library, with types for the parts of it that Ward touches. */
import type { Thread } from "../api.ts";
import type { OpenLoop } from "./generic_for.ts";
import library from "./library.ts";
import type { EXPORTED, SUPPLIED } from "./link/names.ts";
import type { Pace } from "./pace.ts";
import type { Integer } from "./values/integer.ts";
import type { LuaString } from "./values/string.ts";
import type { Table } from "./values/table.ts";

/** The low four bits are the `LuaType`. */
export const enum Tag {
  Nil = 0,
  Boolean = 1,
  Float = 3,
  Integer = 19,
  String = 20,
  Table = 5,
  Closure = 6,
  Native = 22,
  Userdata = 7,
}

export const REGISTRY_INDEX = -1_001_000;
/** The slots that a native function may push without asking. */
export const FREE_SLOTS = 20;

/** A mutable cell: a stack slot, an upvalue, a key or a field. */
export interface Value {
  type: number;
  /** Its type follows from the tag. */
  value: unknown;
  setfrom(other: Value): void;
  ttisnumber(): boolean;
  l_isfalse(): boolean;
}

export interface CallInfo {
  previous: CallInfo | null;
  funcOff: number;
  /** Keeps `funcOff` while the thread is suspended. */
  extra: number;
  l_base: number;
  l_savedpc: number;
  callstatus: number;
  /** The innermost generic `for` that has a value to close. */
  openLoop: OpenLoop | null;
}

export interface State extends Thread {
  stack: Value[];
  stack_last: number;
  top: number;
  ci: CallInfo;
  base_ci: CallInfo;
  status: number;
  /** How many calls in progress forbid yielding. */
  nny: number;
  nCcalls: number;
  errfunc: number;
  errorJmp: object | null;
  l_G: {
    mainthread: State;
    l_registry: Value;
    /** Metatables by `LuaType`. */
    mt: (Table | null | undefined)[];
    atnativeerror: (L: State, thrown: unknown) => void;
    /** Called on an error outside any protected call. */
    panic: (L: State) => never;
    pace: Pace;
  };
}

export type Native = (L: State) => number;
export type Natives = Record<string, Native>;

interface DebugInfo {
  source: Uint8Array;
  short_src: Uint8Array;
  currentline: number;
  linedefined: number;
  lastlinedefined: number;
  what: Uint8Array;
  name: Uint8Array | null;
  namewhat: Uint8Array;
  nups: number;
  nparams: number;
  isvararg: boolean | number;
  istailcall: number;
}

type Continuation = (L: State, status: number, context: number) => number;
type AtIndex<Result = void> = (L: Thread, index: number) => Result;

export type Instruction = Record<"code" | "opcode" | "A" | "B" | "C" | "Bx" | "Ax" | "sBx", number>;

/** A compiled function. */
export interface Proto {
  numparams: number;
  is_vararg: boolean;
  maxstacksize: number;
  linedefined: number;
  lastlinedefined: number;
  source: LuaString;
  code: Instruction[];
  lineinfo: number[];
  /** Its constants, and the functions defined in it. */
  k: Value[];
  p: Proto[];
  upvalues: { instack: boolean; idx: number; name: LuaString }[];
  locvars: { varname: LuaString; startpc: number; endpc: number }[];
}

interface Library {
  LClosure: new (L: State, upvalueCount: number) => { p: Proto; upvals: Value[] };
  Proto: new (L: State) => Proto;
  TValue: new (type: number, value: unknown) => Value;
  Udata: new (L: Thread, size: number) => { data: object };
  lua_Debug: new () => DebugInfo;
  /** Stands for a missing value. Never changed. */
  luaO_nilobject: Value;

  base_funcs: Natives;
  co_funcs: Natives;
  mathlib: Natives;
  tab_funcs: Natives;

  aux_getn(L: State, index: number, access: number): Integer;
  checktab(L: State, index: number, access: number): void;
  index2addr: AtIndex<Value>;
  pushobj2s(L: Thread, value: Value): void;
  pushsvalue2s(L: Thread, string: LuaString): void;
  settable(L: State, table: Value, key: Value, value: Value): void;

  lua_call(L: State, argumentCount: number, resultCount: number): void;
  lua_checkstack(L: Thread, slots: number): boolean;
  lua_compare(L: State, left: number, right: number, operator: number): number;
  lua_createtable(L: Thread): void;
  lua_error(L: Thread): never;
  lua_getinfo(L: Thread, what: Uint8Array, info: DebugInfo): void;
  lua_getmetatable: AtIndex<boolean>;
  lua_getstack(L: Thread, level: number, info: DebugInfo): number;
  lua_gettable: AtIndex;
  lua_gettop(L: Thread): number;
  lua_getuservalue: AtIndex;
  lua_insert: AtIndex;
  lua_isinteger: AtIndex<boolean>;
  lua_isyieldable(L: Thread): boolean;
  lua_newthread(L: Thread): State;
  lua_next: AtIndex<number>;
  lua_pcallk(
    L: Thread,
    count: number,
    results: number,
    handler: number,
    context: number,
    k: Continuation,
  ): number;
  lua_pushboolean(L: Thread, value: boolean): void;
  lua_pushcclosure(L: Thread, fn: Native, upvalues: number): void;
  lua_pushglobaltable(L: Thread): void;
  lua_pushinteger(L: Thread, value: Integer): void;
  lua_pushnil(L: Thread): void;
  lua_pushnumber(L: Thread, value: number): void;
  lua_pushvalue: AtIndex;
  lua_rawget: AtIndex;
  lua_rawgeti(L: Thread, index: number, key: number): void;
  lua_rawlen: AtIndex<number>;
  lua_rawset: AtIndex;
  lua_rawseti(L: Thread, index: number, key: number): void;
  lua_resume(L: Thread, from: Thread | undefined, argumentCount: number): number;
  lua_setmetatable: AtIndex;
  lua_settop: AtIndex;
  lua_setupvalue(L: Thread, index: number, n: number): Uint8Array | null;
  lua_setuservalue: AtIndex;
  lua_toboolean: AtIndex<boolean>;
  lua_tointeger: AtIndex<Integer>;
  lua_tonumber: AtIndex<number>;
  lua_tothread: AtIndex<State>;
  lua_type: AtIndex<number>;
  lua_xmove(from: Thread, to: Thread, count: number): void;
  lua_yieldk(L: Thread, resultCount: number, context: number, k: Continuation | null): never;

  luaD_call(L: State, functionSlot: number, resultCount: number): void;
  luaD_callnoyield(L: State, functionSlot: number, resultCount: number): void;
  luaD_checkstack(L: State, slots: number): void;
  luaD_pcall(L: State, action: () => void, data: null, errorSlot: number, handlerSlot: number): number;
  luaD_throw(L: State, status: number): never;
  luaF_close(L: State, slot: number): void;
  luaG_runerror(L: State, format: Uint8Array): never;
  luaL_argerror(L: State, index: number, message: Uint8Array): never;
  luaL_checkstack(L: State, slots: number, message: string): void;
  luaL_len(L: State, index: number): Integer;
  luaL_loadbufferx(L: Thread, source: Uint8Array, size: number, name: string, mode: string): number;
  luaL_newstate(): State;
  luaL_traceback(L: Thread, of: Thread, message: null, level: number): void;
  luaL_typeerror(L: State, index: number, expected: string): never;
  luaL_where(L: State, level: number): void;
  luaT_objtypename(L: State, value: Value): Uint8Array;
  luaT_trybinTM(L: State, left: Value, right: Value, result: Value, event: number): void;
  luaV_gettable(L: State, table: Value, key: Value, resultSlot: number): void;
  luaV_lessthan(L: State, left: Value, right: Value): number;

  supply(parts: Record<typeof SUPPLIED[number], unknown>): void;
}

export const lua: Pick<Library, typeof EXPORTED[number] | "supply"> = library;

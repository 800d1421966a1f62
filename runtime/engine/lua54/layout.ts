/** Where the pinned build of Lua keeps things in its memory. Fields are byte offsets, named as in Lua's C source. */

/** `lua_State`. */
export const State = {
  status: 6,
  allowhook: 7,
  top: 12,
  global: 16,
  ci: 20,
  stack: 28,
  hook: 88,
  nCcalls: 96,
  basehookcount: 104,
  hookcount: 108,
  hookmask: 112,
} as const;

/** `global_State`. */
export const Global = {
  totalbytes: 8,
  GCdebt: 12,
  registry: 40,
  nilvalue: 56,
  gcstopem: 79,
  gcstp: 82,
} as const;

export const CallInfo = { func: 0, trap: 20, callstatus: 34 } as const;

/** `TValue`, a stack slot. The value itself comes first. */
export const Value = { tag: 8, size: 16 } as const;

/** The header of every collectable object. */
export const GcObject = { tag: 4 } as const;

export const CClosure = { nupvalues: 6, upvalue: 16 } as const;

/** `Udata`. Its memory block follows its user values. */
export const Userdata = { afterOneUserValue: 40 } as const;

/** `TString`. Strings of up to `maxShortLength` bytes are interned. */
export const LuaString = { shrlen: 7, lnglen: 12, contents: 16, maxShortLength: 40 } as const;

/** `luaL_Buffer`, most of which is room for the first bytes. */
export const StringBuffer = { size: 528 } as const;

/** `lua_Debug`. */
export const Debug = {
  name: 4,
  namewhat: 8,
  what: 12,
  source: 16,
  srclen: 20,
  currentline: 24,
  linedefined: 28,
  lastlinedefined: 32,
  nups: 36,
  nparams: 37,
  isvararg: 38,
  istailcall: 39,
  shortSrc: 44,
  size: 108,
} as const;

/** Type tags with their variant bits. In a stack slot, that of an object has `collectable` set too. */
export const Tag = {
  false: 1,
  true: 17,
  integer: 3,
  shortString: 4,
  userdata: 7,
  longString: 20,
  cClosure: 38,
  collectable: 64,
} as const;

export const REGISTRY_INDEX = -1001000;
/** The free slots that C code may count on. */
export const LUA_MINSTACK = 20;

/** Addresses of the two countdowns that the patches add. Emscripten leaves the first KiB of memory unused. */
export const Countdown = { instructions: 512, librarySteps: 516 } as const;

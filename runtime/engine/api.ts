/**
 * The one interface an engine implements: the part of Lua's C API that Ward uses.
 * Stack indices and stack effects are those of the `lua_*` function of the same name.
 * Everything above it (values, handles, waiting) is written once, in the files beside this one.
 */

export type EngineName = "fengari" | "lua54";

declare const threadBrand: unique symbol;
/** A `lua_State`. Two are the same thread when they are `===`. */
export type Thread = { readonly [threadBrand]: true };

export const LuaType = {
  None: -1,
  Nil: 0,
  Boolean: 1,
  Number: 3,
  String: 4,
  Table: 5,
  Function: 6,
  Userdata: 7,
  Thread: 8,
} as const;

/** Any other status is an error, whose value is on top of the stack. */
export const Status = { Ok: 0, Yield: 1 } as const;

/** A `lua_CFunction`: returns how many results it left on the stack. */
export type StackFunction = (L: Thread) => number;

export interface Frame {
  /** The chunk name as given to `load`, with its `@` or `=`. */
  chunk: string;
  /** The chunk name as error messages show it. */
  source: string;
  /** Negative in a host function. */
  line: number;
}

/** A call in progress. Level 0 is the running function. */
export interface StackLevel {
  thread: Thread;
  level: number;
}

/** `lua_Debug`, with the names that `debug.getinfo` gives its fields. */
export interface FunctionInfo {
  source: string;
  short_src: string;
  currentline: number;
  linedefined: number;
  lastlinedefined: number;
  what: string;
  name: string | undefined;
  namewhat: string;
  nups: number;
  nparams: number;
  isvararg: boolean;
  istailcall: boolean;
  ftransfer: number;
  ntransfer: number;
}

/** What an engine calls back. The first two may raise through `LuaApi.error`. */
export interface EngineHost {
  /** The continuation of every `pcall` and `yield` that was cut by a yield. */
  continueCall(L: Thread, status: number, context: number): number;
  /**
   * Called at least every few milliseconds while Lua is busy, on any thread, pattern matching included.
   * `instructions` is the number run since the last call; it is only exact after `countInstructions`.
   * Returning true, which is allowed only if `canYield`, makes `L` yield no values.
   */
  checkpoint(L: Thread, instructions: number, canYield: boolean): boolean;
  /**
   * Lua has freed the userdata or function that held `object`. It comes in the middle of a collection, so it
   * must not touch Lua. An engine whose values JavaScript collects never calls it.
   */
  collected?(object: object): void;
}

/** The export of each engine's `mod.ts`. It opens base, `coroutine`, `string`, `table`, `math` and `utf8`. */
export type CreateEngine = (host: EngineHost) => LuaApi;

export interface LuaApi {
  readonly name: EngineName;
  readonly mainThread: Thread;
  readonly registryIndex: number;
  /** The pseudo-index of the running function's nth upvalue, counted from 1. */
  upvalueIndex(n: number): number;

  getTop(L: Thread): number;
  setTop(L: Thread, index: number): void;
  checkStack(L: Thread, slots: number): boolean;
  pushValue(L: Thread, index: number): void;
  insert(L: Thread, index: number): void;
  xmove(from: Thread, to: Thread, count: number): void;

  type(L: Thread, index: number): number;
  isInteger(L: Thread, index: number): boolean;
  toBoolean(L: Thread, index: number): boolean;
  /** A bigint only beyond ±(2^53 - 1). */
  toInteger(L: Thread, index: number): number | bigint;
  toFloat(L: Thread, index: number): number;
  /** Stays valid after the string is collected. May be a view into a shared buffer: never change or transfer it. */
  toBytes(L: Thread, index: number): Uint8Array;
  /** What `pushObject` stored. */
  toObject(L: Thread, index: number): object;
  toThread(L: Thread, index: number): Thread;
  /** A `Map` key that tells live tables, functions, userdata and threads apart. */
  identity(L: Thread, index: number): unknown;
  /** `luaL_tolstring`, leaving the stack as it was. */
  toDisplay(L: Thread, index: number): Uint8Array;

  pushNil(L: Thread): void;
  pushBoolean(L: Thread, value: boolean): void;
  /** Returns false, and pushes nothing, if `value` needs more than 64 bits. */
  pushInteger(L: Thread, value: number | bigint): boolean;
  pushFloat(L: Thread, value: number): void;
  /** May keep `bytes` rather than copy it, so the caller must not change it afterwards. */
  pushBytes(L: Thread, bytes: Uint8Array): void;
  /** Pushes `text` as UTF-8. */
  pushText(L: Thread, text: string): void;
  pushGlobals(L: Thread): void;
  /** Returns false, and pushes nothing, unless `text` is a Lua numeral. */
  pushNumeral(L: Thread, text: string): boolean;
  /** Pops `upvalues` values. `fn` is let go when Lua collects the function. */
  pushFunction(L: Thread, fn: StackFunction, upvalues: number): void;
  /** Pushes a full userdata with one user value. Give it a metatable from `newObjectMetatable` at once. */
  pushObject(L: Thread, object: object): void;
  /** Pushes a new table that, as the metatable of an object, lets the object go when Lua collects it. */
  newObjectMetatable(L: Thread): void;

  createTable(L: Thread, arraySize: number, hashSize: number): void;
  getTable(L: Thread, index: number): void;
  rawGet(L: Thread, index: number): void;
  rawSet(L: Thread, index: number): void;
  rawGetIndex(L: Thread, index: number, key: number): void;
  rawSetIndex(L: Thread, index: number, key: number): void;
  rawLength(L: Thread, index: number): number;
  next(L: Thread, index: number): boolean;
  getMetatable(L: Thread, index: number): boolean;
  setMetatable(L: Thread, index: number): void;
  getUserValue(L: Thread, index: number): void;
  setUserValue(L: Thread, index: number): void;
  /** Pops a value into the first upvalue of a loaded chunk, its `_ENV`. */
  setChunkEnvironment(L: Thread, index: number): void;

  /** Compiles source text, never a binary chunk. Returns a status. */
  load(L: Thread, source: Uint8Array, chunkName: string): number;
  /** Pushes a chunk of `precompiled_index.ts`. The engine that compiles quickly has no need of this. */
  pushPrecompiled?(L: Thread, compiled: string, chunkName: string): void;
  /** Whether any chunk so far had an integer literal beyond ±(2^53 - 1). Only where those are slow. */
  hasReadWideLiteral?(): boolean;
  /** `lua_pcallk` keeping all results. Where `L` cannot yield it is a plain `lua_pcall`. */
  pcall(L: Thread, argumentCount: number, handlerIndex: number, context: number): number;
  error(L: Thread): never;
  /** `lua_yieldk`. A `context` of 0 means no continuation. */
  yield(L: Thread, resultCount: number, context: number): never;
  /** True if `thrown` is Lua unwinding through JavaScript, which a `catch` must throw again. */
  isUnwinding(thrown: unknown): boolean;

  newThread(L: Thread): Thread;
  /** Returns a status. After a return or a yield, `resumedCount` says how many values are on top of `L`. */
  resume(L: Thread, from: Thread | undefined, argumentCount: number): number;
  resumedCount(L: Thread): number;
  status(L: Thread): number;
  isYieldable(L: Thread): boolean;
  /** Closes the pending `<close>` variables of a suspended or failed thread. Returns a status. */
  closeThread(L: Thread): number;

  /** Level 0 is the running function. Undefined past the bottom of the stack. */
  frame(L: Thread, level: number): Frame | undefined;
  /**
   * Describes a call, or without one the function that it pops. Pushes the function and the table of its lines,
   * unless the level is past the bottom of the stack.
   */
  getInfo(L: Thread, at?: StackLevel): FunctionInfo | undefined;
  /** `luaL_traceback` of `of` from `level` down, without a message. */
  traceback(L: Thread, of: Thread, level: number): string;

  /**
   * From now on calls `checkpoint` every `interval` instructions, counted over all threads.
   * 0 returns to the engine's own, cheaper, pace.
   */
  countInstructions(interval: number): void;
  /** Makes the engine usable on new threads after V8 cut it off in the middle of a call. */
  recover(): void;

  /** Only on an engine that can cap its heap. */
  readonly memory?: MemoryCap;
}

export interface MemoryCap {
  /** Past this many bytes, allocation raises Lua's out-of-memory error. `Infinity` lifts the cap. */
  setLimit(bytes: number): void;
  /**
   * Counts bytes held outside Lua against the limit; a negative number gives them back.
   * Returns false, and counts nothing, if they do not fit even after a collection.
   */
  reserve(bytes: number): boolean;
}

/** The reference Lua 5.4, compiled to WebAssembly by wasmoon and driven through its C API. */

import type {
  CreateEngine,
  EngineHost,
  Frame,
  FunctionInfo,
  LuaApi,
  StackFunction,
  StackLevel,
} from "../api.ts";
import { type CApi, LIBRARIES, type StatePointer } from "./c_api.ts";
import { CallStack } from "./call_stack.ts";
import { HostValues } from "./host_values.ts";
import { Global, REGISTRY_INDEX, State } from "./layout.ts";
import { Machine } from "./machine.ts";
import { CappedHeap } from "./memory_cap.ts";
import { Pacer } from "./pacer.ts";
import { pointerTo } from "./patches.ts";
import { Slots } from "./slots.ts";
import { isUnwinding, Unwinder } from "./unwinder.ts";

const LUA_MULTRET = -1;
const LUA_ERRMEM = 4;
const LUA_RIDX_GLOBALS = 2n;
const LUA_LOADED_TABLE = "_LOADED";
/** The bit of `gcstp` that holds the collector off while a finalizer runs. */
const GCSTPGC = 2;

export const createEngine: CreateEngine = (host) => new Lua54(host);

class Lua54 implements LuaApi {
  readonly name = "lua54";
  readonly registryIndex = REGISTRY_INDEX;
  readonly mainThread: StatePointer;
  readonly memory: CappedHeap;
  readonly isUnwinding = isUnwinding;

  readonly #machine = new Machine();
  readonly #c: CApi = this.#machine.c;
  readonly #slots = new Slots(this.#machine);
  readonly #hostValues = new HostValues(this.#machine, this.#slots);
  readonly #pacer: Pacer;
  readonly #unwinder: Unwinder;
  readonly #continuation = pointerTo("continuation");
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  readonly #resumedCount = this.#c.malloc(4);
  readonly #callStack = new CallStack(this.#machine, (text) => this.#copyIn(asCString(text)));
  readonly #textOnly = this.#copyIn(asCString("t"));

  constructor(host: EngineHost) {
    const pacer = this.#pacer = new Pacer(this.#machine, host);
    const unwinder = this.#unwinder = new Unwinder(this.#machine, this.#slots, pacer);
    this.#machine.connect({
      hostFunction: this.#hostValues.call.bind(this.#hostValues),
      continuation: host.continueCall.bind(host),
      release: (holder: number) => {
        const value = this.#hostValues.release(holder);
        if (value) host.collected?.(value);
      },
      runProtected: unwinder.runProtected.bind(unwinder),
      raise: unwinder.raise.bind(unwinder),
      guardedAction: unwinder.runGuardedAction.bind(unwinder),
      instructionsSpent: pacer.arm.bind(pacer),
      libraryStepsSpent: pacer.pauseLibrary.bind(pacer),
      hook: pacer.hook.bind(pacer),
      allocate: (_data: number, block: number, oldSize: number, newSize: number) =>
        this.memory.allocate(block, oldSize >>> 0, newSize >>> 0),
    });
    this.mainThread = this.#c.luaL_newstate();
    this.memory = new CappedHeap(this.#machine, unwinder, this.mainThread);
    this.#openLibraries(this.mainThread);
  }

  upvalueIndex(n: number): number {
    return REGISTRY_INDEX - n;
  }

  getTop(L: StatePointer): number {
    return this.#c.lua_gettop(L);
  }
  setTop(L: StatePointer, index: number): void {
    this.#c.lua_settop(L, index);
  }
  checkStack(L: StatePointer, slots: number): boolean {
    return this.#c.lua_checkstack(L, slots) !== 0;
  }
  pushValue(L: StatePointer, index: number): void {
    this.#c.lua_pushvalue(L, index);
  }
  insert(L: StatePointer, index: number): void {
    this.#c.lua_rotate(L, index, 1);
  }
  xmove(from: StatePointer, to: StatePointer, count: number): void {
    this.#c.lua_xmove(from, to, count);
  }

  type(L: StatePointer, index: number): number {
    return this.#c.lua_type(L, index);
  }
  isInteger(L: StatePointer, index: number): boolean {
    return this.#c.lua_isinteger(L, index) !== 0;
  }
  toBoolean(L: StatePointer, index: number): boolean {
    return this.#c.lua_toboolean(L, index) !== 0;
  }
  toInteger(L: StatePointer, index: number): number | bigint {
    return this.#slots.toInteger(L, index);
  }
  toFloat(L: StatePointer, index: number): number {
    return this.#c.lua_tonumberx(L, index, 0);
  }
  toBytes(L: StatePointer, index: number): Uint8Array {
    return this.#slots.toBytes(L, index);
  }
  toObject(L: StatePointer, index: number): object {
    return this.#hostValues.objectAt(L, index);
  }
  toThread(L: StatePointer, index: number): StatePointer {
    return this.#c.lua_tothread(L, index);
  }
  identity(L: StatePointer, index: number): number {
    return this.#c.lua_topointer(L, index);
  }
  toDisplay(L: StatePointer, index: number): Uint8Array {
    this.#unwinder.guard(L, () => this.#c.luaL_tolstring(L, index, 0));
    return this.#popBytes(L);
  }

  pushNil(L: StatePointer): void {
    this.#c.lua_pushnil(L);
  }
  pushBoolean(L: StatePointer, value: boolean): void {
    this.#c.lua_pushboolean(L, value ? 1 : 0);
  }
  pushInteger(L: StatePointer, value: number | bigint): boolean {
    return this.#slots.pushInteger(L, value);
  }
  pushFloat(L: StatePointer, value: number): void {
    this.#c.lua_pushnumber(L, value);
  }
  pushBytes(L: StatePointer, bytes: Uint8Array): void {
    this.#slots.pushBytes(L, bytes);
  }
  pushText(L: StatePointer, text: string): void {
    this.#slots.pushText(L, text);
  }
  pushGlobals(L: StatePointer): void {
    this.#c.lua_rawgeti(L, REGISTRY_INDEX, LUA_RIDX_GLOBALS);
  }
  pushNumeral(L: StatePointer, text: string): boolean {
    if (text.includes("\0")) return false;
    const contents = this.#slots.pushText(L, text);
    // The conversion allocates nothing, so the popped string outlives it.
    this.#c.lua_settop(L, -2);
    return this.#c.lua_stringtonumber(L, contents) !== 0;
  }
  pushFunction(L: StatePointer, fn: StackFunction, upvalues: number): void {
    this.#hostValues.pushFunction(L, fn, upvalues);
  }
  pushObject(L: StatePointer, object: object): void {
    this.#hostValues.pushObject(L, object);
  }
  newObjectMetatable(L: StatePointer): void {
    // The patched collector reports what it frees, so no `__gc` is needed.
    this.createTable(L, 0, 0);
  }

  createTable(L: StatePointer, arraySize: number, hashSize: number): void {
    this.#c.lua_createtable(L, arraySize, hashSize);
  }
  getTable(L: StatePointer, index: number): void {
    this.#unwinder.guard(L, () => this.#c.lua_gettable(L, index));
  }
  rawGet(L: StatePointer, index: number): void {
    this.#c.lua_rawget(L, index);
  }
  rawSet(L: StatePointer, index: number): void {
    this.#c.lua_rawset(L, index);
  }
  rawGetIndex(L: StatePointer, index: number, key: number): void {
    this.#c.lua_rawgeti(L, index, BigInt(key));
  }
  rawSetIndex(L: StatePointer, index: number, key: number): void {
    this.#c.lua_rawseti(L, index, BigInt(key));
  }
  rawLength(L: StatePointer, index: number): number {
    return Number(this.#c.lua_rawlen(L, index));
  }
  next(L: StatePointer, index: number): boolean {
    return this.#c.lua_next(L, index) !== 0;
  }
  getMetatable(L: StatePointer, index: number): boolean {
    return this.#c.lua_getmetatable(L, index) !== 0;
  }
  setMetatable(L: StatePointer, index: number): void {
    this.#c.lua_setmetatable(L, index);
  }
  getUserValue(L: StatePointer, index: number): void {
    this.#c.lua_getiuservalue(L, index, 1);
  }
  setUserValue(L: StatePointer, index: number): void {
    this.#c.lua_setiuservalue(L, index, 1);
  }
  setChunkEnvironment(L: StatePointer, index: number): void {
    this.#c.lua_setupvalue(L, index, 1);
  }

  load(L: StatePointer, source: Uint8Array, chunkName: string): number {
    const text = this.#copyIn(source);
    const name = this.#copyIn(asCString(chunkName));
    try {
      if (text && name) return this.#c.luaL_loadbufferx(L, text, source.length, name, this.#textOnly);
      this.pushText(L, "not enough memory");
      return LUA_ERRMEM;
    } finally {
      this.#c.free(text);
      this.#c.free(name);
    }
  }
  pcall(L: StatePointer, argumentCount: number, handlerIndex: number, context: number): number {
    // Lua takes an idle coroutine for one that can yield, and would leave catching to a `resume` that is not there.
    const continuation = L === this.#unwinder.running ? this.#continuation : 0;
    return this.#c.lua_pcallk(L, argumentCount, LUA_MULTRET, handlerIndex, context, continuation);
  }
  error(L: StatePointer): never {
    return this.#c.lua_error(L);
  }
  yield(L: StatePointer, resultCount: number, context: number): never {
    return this.#c.lua_yieldk(L, resultCount, context, context === 0 ? 0 : this.#continuation) as never;
  }

  newThread(L: StatePointer): StatePointer {
    return this.#c.lua_newthread(L);
  }
  resume(L: StatePointer, from: StatePointer | undefined, argumentCount: number): number {
    // The depth of C calls is handed down from `from`; without it nothing would stop nested resumes.
    return this.#c.lua_resume(L, from ?? this.#unwinder.running, argumentCount, this.#resumedCount);
  }
  resumedCount(): number {
    return this.#machine.read(this.#resumedCount);
  }
  status(L: StatePointer): number {
    return this.#c.lua_status(L);
  }
  isYieldable(L: StatePointer): boolean {
    return this.#c.lua_isyieldable(L) !== 0;
  }
  closeThread(L: StatePointer): number {
    return this.#c.lua_resetthread(L, this.#unwinder.running);
  }

  frame(L: StatePointer, level: number): Frame | undefined {
    return this.#callStack.frame(L, level);
  }
  getInfo(L: StatePointer, at?: StackLevel): FunctionInfo | undefined {
    return this.#callStack.getInfo(L, at);
  }
  traceback(L: StatePointer, of: StatePointer, level: number): string {
    this.#c.luaL_traceback(L, of, 0, level);
    return this.#decoder.decode(this.#popBytes(L));
  }

  countInstructions(interval: number): void {
    this.#pacer.countInstructions(interval);
  }
  recover(): void {
    this.#unwinder.reset();
    const { bytes } = this.#machine;
    const global = this.#machine.read(this.mainThread + State.global);
    // A collector that was cut off in the middle of a step cannot be trusted again, so it stays stopped.
    if (bytes[global + Global.gcstopem]) bytes[global + Global.gcstp] |= GCSTPGC;
    else bytes[global + Global.gcstp] &= ~GCSTPGC;
  }

  /** Sets the globals, and lists the libraries where Lua looks for the names of functions in its messages. */
  #openLibraries(L: StatePointer): void {
    this.pushText(L, LUA_LOADED_TABLE);
    this.createTable(L, 0, LIBRARIES.length);
    for (const library of LIBRARIES) {
      const name = this.#slots.pushText(L, library === "base" ? "_G" : library);
      this.#c[`luaopen_${library}`](L);
      this.pushValue(L, -1);
      this.#c.lua_setglobal(L, name);
      this.rawSet(L, -3);
    }
    this.rawSet(L, REGISTRY_INDEX);
  }

  /** Returns the address of a copy, for the caller to free, or 0 if there is no room. */
  #copyIn(bytes: Uint8Array): number {
    const address = bytes.length < 2 ** 31 ? this.#c.malloc(bytes.length) : 0;
    if (address !== 0) this.#machine.bytes.set(bytes, address);
    return address;
  }

  #popBytes(L: StatePointer): Uint8Array {
    const bytes = this.toBytes(L, -1);
    this.setTop(L, -2);
    return bytes;
  }
}

function asCString(text: string): Uint8Array {
  return new TextEncoder().encode(`${text}\0`);
}

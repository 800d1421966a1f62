/** The memory limit. Until one is set, Lua uses its own allocator and nothing is counted. */

import type { MemoryCap } from "../api.ts";
import { NO_THREAD, type StatePointer } from "./c_api.ts";
import { Global, LUA_MINSTACK, State, StringBuffer } from "./layout.ts";
import type { Machine } from "./machine.ts";
import { pointerTo } from "./patches.ts";
import type { Unwinder } from "./unwinder.ts";

export class CappedHeap implements MemoryCap {
  readonly #machine: Machine;
  readonly #unwinder: Unwinder;
  readonly #mainThread: StatePointer;
  #isCounting = false;
  #limit = Infinity;
  /** Bytes allocated by Lua and reserved by the host. */
  #used = 0;
  #hasRefused = false;

  constructor(machine: Machine, unwinder: Unwinder, mainThread: StatePointer) {
    this.#machine = machine;
    this.#unwinder = unwinder;
    this.#mainThread = mainThread;
  }

  setLimit(bytes: number): void {
    this.#limit = bytes;
    if (this.#isCounting || bytes === Infinity) return;
    this.#createBufferMetatable();
    this.#isCounting = true;
    this.#used += this.#heapSize;
    this.#machine.c.lua_setallocf(this.#mainThread, pointerTo("allocate"), 0);
  }

  reserve(bytes: number): boolean {
    if (!this.#fits(bytes) && !this.#machine.bytes[this.#global + Global.gcstopem]) {
      // As an emergency, so that no script code runs under the caller.
      this.#machine.c.luaC_fullgc(this.#mainThread, 1);
      this.#wakeCollector();
    }
    if (!this.#fits(bytes)) return false;
    this.#used += bytes;
    return true;
  }

  /** A `lua_Alloc`. When it refuses, Lua collects and asks once more. */
  allocate(block: number, oldSize: number, newSize: number): number {
    const { c } = this.#machine;
    const growth = block === 0 ? newSize : newSize - oldSize;
    if (newSize === 0) {
      c.free(block);
      this.#used += growth;
      return 0;
    }
    // Between two runs of Lua code nothing could catch the error, so the script's next allocation gets it.
    const isRefused = !this.#fits(growth) && this.#unwinder.running !== NO_THREAD;
    if (this.#hasRefused) this.#wakeCollector();
    this.#hasRefused = isRefused;
    if (isRefused) return 0;
    const moved = c.realloc(block, newSize);
    if (moved !== 0) this.#used += growth;
    return moved;
  }

  /**
   * An emergency collection runs no finalizers, and puts the next ordinary one off until the heap has doubled.
   * Near the limit that never happens, and garbage with a `__gc`, such as string buffers, would pile up.
   */
  #wakeCollector(): void {
    // A debt this large makes the collector's next step a whole cycle.
    const debt = this.#heapSize >>> 3;
    this.#machine.write(this.#global + Global.totalbytes, this.#heapSize - debt);
    this.#machine.write(this.#global + Global.GCdebt, debt);
  }

  /** Lua makes this on first use, and if it runs out of memory halfway, no large string can be built again. */
  #createBufferMetatable(): void {
    const { c } = this.#machine;
    const buffer = c.malloc(StringBuffer.size);
    c.lua_checkstack(this.#mainThread, LUA_MINSTACK);
    c.luaL_buffinitsize(this.#mainThread, buffer, StringBuffer.size);
    c.lua_settop(this.#mainThread, -2);
    c.free(buffer);
  }

  #fits(growth: number): boolean {
    return growth <= 0 || this.#used + growth <= this.#limit;
  }

  get #heapSize(): number {
    const machine = this.#machine;
    return machine.read(this.#global + Global.totalbytes) + machine.read(this.#global + Global.GCdebt) | 0;
  }

  get #global(): number {
    return this.#machine.read(this.#mainThread + State.global);
  }
}

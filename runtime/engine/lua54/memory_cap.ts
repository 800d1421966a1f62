/** The memory limit. Until one is set, Lua uses its own allocator and nothing is counted. */

import type { MemoryCap } from "../api.ts";
import { NO_THREAD, type StatePointer } from "./c_api.ts";
import { Global, State } from "./layout.ts";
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

  constructor(machine: Machine, unwinder: Unwinder, mainThread: StatePointer) {
    this.#machine = machine;
    this.#unwinder = unwinder;
    this.#mainThread = mainThread;
  }

  setLimit(bytes: number): void {
    this.#limit = bytes;
    if (this.#isCounting || bytes === Infinity) return;
    this.#isCounting = true;
    this.#used += this.#machine.read(this.#global + Global.totalbytes);
    this.#used += this.#machine.read(this.#global + Global.GCdebt);
    this.#machine.c.lua_setallocf(this.#mainThread, pointerTo("allocate"), 0);
  }

  reserve(bytes: number): boolean {
    if (!this.#fits(bytes) && !this.#machine.bytes[this.#global + Global.gcstopem]) {
      // An emergency collection runs no finalizers, so no script code runs under the caller.
      this.#machine.c.luaC_fullgc(this.#mainThread, 1);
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
    if (!this.#fits(growth) && this.#unwinder.running !== NO_THREAD) return 0;
    const moved = c.realloc(block, newSize);
    if (moved !== 0) this.#used += growth;
    return moved;
  }

  #fits(growth: number): boolean {
    return growth <= 0 || this.#used + growth <= this.#limit;
  }

  get #global(): number {
    return this.#machine.read(this.#mainThread + State.global);
  }
}

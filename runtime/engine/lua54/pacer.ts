/**
 * Brings busy Lua to the host's checkpoint. The patched interpreter counts every instruction down, whatever
 * thread runs it; at zero a count hook is set for one instruction, since only a hook may yield between two.
 */

import { type EngineHost, Status } from "../api.ts";
import type { StatePointer } from "./c_api.ts";
import { CallInfo, Countdown, LUA_MINSTACK, State } from "./layout.ts";
import type { Machine } from "./machine.ts";
import { pointerTo } from "./patches.ts";

const LUA_MASKCOUNT = 8;
const CIST_HOOKYIELD = 64;

/** Steps between checkpoints. One step can take long (a huge `string.rep`), so the number follows the clock. */
class Stride {
  static readonly #LONGEST = 4096;
  static readonly #SHORTEST = 8;
  static readonly #TARGET_MS = 2;
  steps = Stride.#SHORTEST;
  #startedAt = 0;

  /** Call when a stride ends. Returns the length of the next. */
  next(): number {
    const now = Date.now();
    const wanted = this.steps * Math.min(2, Stride.#TARGET_MS / (now - this.#startedAt));
    this.#startedAt = now;
    return this.steps = Math.min(Math.max(Math.floor(wanted), Stride.#SHORTEST), Stride.#LONGEST);
  }
}

export class Pacer {
  readonly #machine: Machine;
  readonly #host: EngineHost;
  readonly #hook = pointerTo("hook");
  readonly #instructionStride = new Stride();
  readonly #libraryStride = new Stride();
  /** The interval that the host asked for, or 0. */
  #interval = 0;
  /** What the instruction countdown started from. */
  #granted = 0;

  constructor(machine: Machine, host: EngineHost) {
    this.#machine = machine;
    this.#host = host;
    this.#refill();
  }

  countInstructions(interval: number): void {
    this.#interval = Math.min(interval, 2 ** 31 - 1);
    this.#refill();
  }

  /** Called at each instruction from the end of the countdown until `hook` has run. */
  arm(L: StatePointer): void {
    const machine = this.#machine;
    // A finalizer can run on a suspended thread, where Lua would take any hook to have yielded.
    if (machine.bytes[L + State.status] !== Status.Ok) return;
    // Not `lua_sethook`, which visits every frame of the thread.
    machine.write(L + State.hook, this.#hook);
    machine.write(L + State.hookmask, LUA_MASKCOUNT);
    machine.write(L + State.basehookcount, 1);
    machine.write(L + State.hookcount, 1);
    machine.write(machine.read(L + State.ci) + CallInfo.trap, 1);
    // Lua turns hooks off in finalizers, which can loop like any other code.
    machine.bytes[L + State.allowhook] = 1;
  }

  /** Called when `L` stops running, which it may do before its hook fires. */
  disarm(L: StatePointer): void {
    const machine = this.#machine;
    machine.write(L + State.hookmask, 0);
    // After a hook yields, Lua skips the next one.
    machine.bytes[machine.read(L + State.ci) + CallInfo.callstatus] &= ~CIST_HOOKYIELD;
  }

  hook(L: StatePointer): void {
    const { c } = this.#machine;
    this.#machine.write(L + State.hookmask, 0);
    const instructions = this.#granted - this.#machine.read(Countdown.instructions);
    // New threads inherit a hook, and another thread may have got there first.
    if (instructions < this.#granted) return;
    this.#refill();
    if (this.#host.checkpoint(L, instructions, c.lua_isyieldable(L) !== 0)) c.lua_yieldk(L, 0, 0, 0);
  }

  /** Called from inside a library function, such as a pattern match. */
  pauseLibrary(L: StatePointer): void {
    this.#machine.write(Countdown.librarySteps, this.#libraryStride.next());
    if (this.#machine.c.lua_checkstack(L, LUA_MINSTACK)) this.#host.checkpoint(L, 0, false);
  }

  #refill(): void {
    this.#granted = this.#interval || this.#instructionStride.next();
    this.#machine.write(Countdown.instructions, this.#granted);
  }
}

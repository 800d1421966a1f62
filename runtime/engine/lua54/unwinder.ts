/** Lua's `setjmp` and `longjmp`, as JavaScript's `try` and `throw`. */

import { Status } from "../api.ts";
import { NO_THREAD, type StatePointer } from "./c_api.ts";
import { State } from "./layout.ts";
import type { Machine } from "./machine.ts";
import type { Pacer } from "./pacer.ts";
import { pointerTo } from "./patches.ts";
import type { Slots } from "./slots.ts";

/** The statuses whose error value is on the stack only once the error has been caught. */
const IMPLIED_MESSAGES: Record<number, string> = { 4: "not enough memory", 5: "error in error handling" };
const RUNTIME_ERROR = 2;

/** Not an `Error`, which would record a stack trace on every yield. */
const UNWINDING = Symbol("Lua is unwinding");

type ProtectedFunction = (L: StatePointer, data: number) => void;

export function isUnwinding(thrown: unknown): boolean {
  return thrown === UNWINDING;
}

function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof RangeError && thrown.message.includes("call stack");
}

export class Unwinder {
  /** The thread of the innermost protected call, if there is one. */
  running = NO_THREAD;
  #status: number = Status.Ok;
  #action = () => {};
  readonly #functions: ProtectedFunction[] = [];
  readonly #machine: Machine;
  readonly #slots: Slots;
  readonly #pacer: Pacer;
  readonly #stackBase: number;

  constructor(machine: Machine, slots: Slots, pacer: Pacer) {
    this.#machine = machine;
    this.#slots = slots;
    this.#pacer = pacer;
    this.#stackBase = machine.c.stackSave();
  }

  /** `luaD_rawrunprotected`. */
  runProtected(L: StatePointer, pointer: number, data: number): number {
    const machine = this.#machine;
    const run = this.#functions[pointer] ??= machine.c.__indirect_function_table.get(
      pointer,
    ) as ProtectedFunction;
    const outer = this.running;
    const stackPointer = machine.c.stackSave();
    const nestedCalls = machine.read(L + State.nCcalls);
    this.running = L;
    try {
      run(L, data);
      return Status.Ok;
    } catch (thrown) {
      machine.c.stackRestore(stackPointer);
      if (isUnwinding(thrown)) return this.#status;
      if (!isStackOverflow(thrown)) throw thrown;
      this.#slots.pushText(L, "C stack overflow");
      return RUNTIME_ERROR;
    } finally {
      this.running = outer;
      machine.write(L + State.nCcalls, nestedCalls);
      this.#pacer.disarm(L);
    }
  }

  /**
   * `luaD_throw`. Where stock Lua would reset an idle thread or abort, an error goes to the
   * running thread instead, and with none running it becomes a JavaScript error.
   */
  raise(L: StatePointer, status: number): never {
    const { c } = this.#machine;
    if (this.running === NO_THREAD) throw new Error(IMPLIED_MESSAGES[status] ?? this.#popMessage(L));
    if (L !== this.running && !(status in IMPLIED_MESSAGES)) c.lua_xmove(L, this.running, 1);
    this.#status = status;
    throw UNWINDING;
  }

  /** Runs `action`, which may call a metamethod, so that an error leaves no frames behind on an idle `L`. */
  guard(L: StatePointer, action: () => void): void {
    if (L === this.running) return action();
    const machine = this.#machine;
    const top = machine.read(L + State.top) - machine.read(L + State.stack);
    this.#action = action;
    if (machine.c.luaD_pcall(L, pointerTo("guardedAction"), 0, top, 0) !== Status.Ok) {
      this.raise(L, RUNTIME_ERROR);
    }
  }

  runGuardedAction(): void {
    this.#action();
  }

  /** Forgets the calls that were in progress. */
  reset(): void {
    this.running = NO_THREAD;
    this.#machine.c.stackRestore(this.#stackBase);
  }

  #popMessage(L: StatePointer): string {
    const message = new TextDecoder().decode(this.#slots.toBytes(L, -1));
    this.#machine.c.lua_settop(L, -2);
    return message || "error object is not a string";
  }
}

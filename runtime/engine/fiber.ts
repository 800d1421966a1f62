/** The Lua side of a task: its coroutine, and the script's own coroutines running inside that. */
import { decodeLossy } from "../base/bytes.ts";
import { ScriptError } from "../base/errors.ts";
import { LuaType, Status, type Thread } from "./api.ts";
import { pop } from "./convert.ts";
import { type HostCall, NamedFunction, pushHostFunction } from "./host_calls.ts";
import { scriptPosition } from "./position.ts";
import { borrowInto, type LuaRef } from "./refs.ts";
import { lua, running, setRunning } from "./state.ts";
import type { Steps } from "./steps.ts";
import type { Output } from "./values.ts";

/** Why a host function was left, and so how it goes on. */
export const Continuation = { Wait: 1, Callback: 2, Resume: 3, Wrap: 4 } as const;

/** Decides when busy Lua must pause or stop. */
export interface Supervisor {
  /** Asked before every host call, so it must be cheap. */
  isDue(): boolean;
  /** Returns true to suspend the task, only if `canPause`. What it throws is raised in Lua. */
  checkpoint(instructions: number, canPause: boolean): boolean;
}

export let supervisor: Supervisor;
export let activeFiber: Fiber | undefined;

/** Threads that belong to a task, running or waiting; a script must not resume them. */
export const threadsInUse: Set<Thread> = new Set();

export function setSupervisor(next: Supervisor): void {
  supervisor = next;
}

/** False inside a callback that Lua cannot yield across, such as those of `gsub` and `sort`. */
export function canSuspend(): boolean {
  return activeFiber !== undefined && activeFiber.barriers === 0 && lua.isYieldable(running);
}

/** Yields `L` to the scheduler, through every coroutine between the two. */
export function suspend(L: Thread, continuation: number): never {
  activeFiber!.isSuspending = true;
  return lua.yield(L, 0, continuation);
}

export class Fiber {
  /** Host calls that are waiting or inside a callback, oldest first. */
  readonly calls: Set<HostCall> = new Set();
  /** The task's own thread, then each coroutine resumed from the one before. */
  readonly threads: Thread[];
  /** How many of those resumes happened where Lua cannot yield. */
  barriers = 0;
  /** Tells a yield meant for the scheduler from the script's own. */
  isSuspending = false;
  readonly #anchor: LuaRef;

  constructor(body: () => Steps<Output>) {
    const outer = running;
    const outerList = borrowInto(undefined);
    try {
      const thread = lua.newThread(outer);
      this.#anchor = pop() as LuaRef;
      this.threads = [thread];
      setRunning(thread);
      pushHostFunction(new NamedFunction("", body));
      threadsInUse.add(thread);
    } finally {
      setRunning(outer);
      borrowInto(outerList);
    }
  }

  /** `FILE:LINE` of the script's innermost call. */
  get position(): string | undefined {
    return this.threads.map((thread) => scriptPosition(thread)).findLast(Boolean);
  }

  /** Runs to the next suspension, and returns whether the body has ended instead. */
  resume(): boolean {
    const thread = this.threads[0];
    activeFiber = this;
    this.isSuspending = false;
    const status = lua.resume(thread, undefined, 0);
    activeFiber = undefined;
    if (status === Status.Yield) return false;
    const isText = status !== Status.Ok && lua.type(thread, -1) === LuaType.String;
    const failure = isText ? decodeLossy(lua.toBytes(thread, -1)) : "the engine failed";
    this.#letGo();
    // The body catches its own errors, so this is one from the engine, such as running out of memory.
    if (status !== Status.Ok) throw new ScriptError(failure);
    return true;
  }

  /** Ends a suspended fiber: closes its `<close>` variables, then lets its host calls clean up. */
  abandon(): void {
    const outer = activeFiber;
    activeFiber = this;
    this.barriers++;
    // The wait must be over before a `__close` handler runs.
    for (const call of this.calls) if (call.isWaiting) call.abandon();
    for (const thread of this.threads.toReversed()) lua.closeThread(thread);
    this.#abandonCalls();
    activeFiber = outer;
  }

  /** Ends a fiber that V8 cut off, whose threads can no longer be touched. */
  abandonCutOff(): void {
    lua.recover();
    activeFiber = undefined;
    setRunning(lua.mainThread);
    borrowInto(undefined);
    this.#abandonCalls();
  }

  #abandonCalls(): void {
    for (const call of [...this.calls].reverse()) call.abandon();
    this.#letGo();
  }

  #letGo(): void {
    for (const thread of this.threads) threadsInUse.delete(thread);
    this.#anchor.release();
  }
}

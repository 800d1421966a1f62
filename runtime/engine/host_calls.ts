/** Runs host functions for Lua: hands over arguments, drives generators, and turns throws into Lua errors. */
import { OutOfMemory, PlainError } from "../base/errors.ts";
import { Status, type Thread } from "./api.ts";
import { Argument } from "./argument.ts";
import { releaseCollected } from "./collected.ts";
import { push, pushAll, read, readFrom } from "./convert.ts";
import { activeFiber, canSuspend, Continuation, supervisor, suspend } from "./fiber.ts";
import type { Class } from "./handles.ts";
import { raisedText } from "./raising.ts";
import { borrowInto, type LuaRef } from "./refs.ts";
import { lua, running, setRunning } from "./state.ts";
import { type Invocation, isSteps, LuaError, type Steps, SUSPEND } from "./steps.ts";
import { noteRethrow, pushTracebackHandler, takeTraceback } from "./traceback.ts";
import { Multiple, type Output } from "./values.ts";

/** One value (`undefined` is one nil), a `Multiple`, or `Steps` that end in either. */
export type HostResult = Output;

/** Declared parameters that the script left out arrive as nil arguments. */
export type HostFunction = (...args: Argument[]) => HostResult;

/** Beyond this, spreading the arguments could overflow JavaScript's stack. */
const MAX_ARGUMENTS = 60_000;

// While a call is in flight, its stack frame holds the call and the message handler for its callbacks.
const CALL_SLOT = 1;
const HANDLER_SLOT = 2;

/** Sees a named function's arguments, without `self`, before the function does. It may throw. */
export type ArgumentCheck = (name: string, args: readonly Argument[]) => void;

let checkArguments: ArgumentCheck | undefined;

export function registerArgumentCheck(check: ArgumentCheck): void {
  checkArguments = check;
}

/** A host function with the name its errors carry. */
export class NamedFunction {
  /** With `self`, the first argument must be such a handle, and is passed as the instance. */
  constructor(readonly name: string, readonly body: HostFunction, readonly self?: Class<object>) {}

  enter(L: Thread): number {
    const call = new HostCall(this.name);
    return call.drive(L, () => {
      releaseCollected();
      const args = this.#readArguments(L);
      const mustPause = supervisor.isDue() && supervisor.checkpoint(0, canSuspend());
      return call.begin(mustPause ? afterPause(() => this.body(...args)) : this.body(...args));
    });
  }

  #readArguments(L: Thread): Argument[] {
    if (lua.getTop(L) > MAX_ARGUMENTS) throw new PlainError(`more than ${MAX_ARGUMENTS} arguments`);
    const values = readFrom(1);
    const count = Math.max(values.length, this.body.length, this.self ? 1 : 0);
    const self = this.self && new Argument(values[0], "self (call it with ':')").handle(this.self);
    const args: Argument[] = [];
    for (let i = self ? 1 : 0; i < count; i++) args.push(new Argument(values[i], args.length + 1));
    checkArguments?.(this.name, args);
    if (self) args.unshift(self as Argument);
    return args;
  }
}

export function pushHostFunction(fn: NamedFunction): void {
  lua.pushFunction(running, (L) => fn.enter(L), 0);
}

/** Goes on with the call in flight on `L` after a wait or a callback. */
export function continueHostCall(L: Thread, status: number, afterCallback: boolean): number {
  const call = lua.toObject(L, CALL_SLOT) as HostCall;
  return call.drive(L, () => afterCallback ? call.afterCallback(status) : call.afterWait());
}

function* afterPause(body: () => HostResult): Steps<HostResult> {
  yield SUSPEND;
  const result = body();
  return isSteps(result) ? (yield* result) as HostResult : result;
}

/** What a call needs from Lua next: a number is the count of its results, which are on the stack. */
type Next = number | typeof SUSPEND | Invocation;
const RAISE = -1;

export class HostCall {
  /** Whether it last left for a wait rather than for a callback. */
  isWaiting = false;
  readonly #borrowed: LuaRef[] = [];
  #steps?: Steps<unknown>;
  /** The calls in flight in this call's task, once it is among them. */
  #siblings?: Set<HostCall>;

  constructor(readonly name: string) {}

  drive(L: Thread, first: () => Next): number {
    let next = this.#protect(L, first);
    while (typeof next !== "number") {
      if (next === SUSPEND) suspend(L, Continuation.Wait);
      const status = lua.pcall(L, next.args.length, HANDLER_SLOT, Continuation.Callback);
      next = this.#protect(L, () => this.afterCallback(status));
    }
    this.#end();
    return next === RAISE ? lua.error(L) : next;
  }

  begin(result: HostResult): Next {
    if (!isSteps(result)) return pushResults(result);
    this.#steps = result;
    return this.afterWait();
  }

  afterWait(): Next {
    return this.#follow(this.#live().next([]));
  }

  afterCallback(status: number): Next {
    if (status === Status.Ok || status === Status.Yield) {
      return this.#follow(this.#live().next(readFrom(HANDLER_SLOT + 1)));
    }
    return this.#follow(this.#live().throw(new LuaError(read(-1), takeTraceback())));
  }

  /** Runs the function's `finally` blocks, because it will never be continued. */
  abandon(): void {
    const outer = borrowInto(this.#borrowed);
    try {
      this.#steps?.return(undefined);
    } catch {
      // There is no caller left to tell.
    } finally {
      borrowInto(outer);
      this.#end();
    }
  }

  #live(): Steps<unknown> {
    if (!this.#steps) throw new PlainError("cancelled");
    return this.#steps;
  }

  #follow(step: IteratorResult<Next, unknown>): Next {
    if (step.done) return pushResults(step.value as HostResult);
    const L = running;
    if (this.#siblings) {
      lua.setTop(L, HANDLER_SLOT);
    } else {
      (this.#siblings = activeFiber?.calls ?? new Set()).add(this);
      lua.setTop(L, 0);
      push(this);
      pushTracebackHandler();
    }
    this.isWaiting = step.value === SUSPEND;
    if (typeof step.value === "object") {
      push(step.value.callee);
      pushAll(step.value.args);
    }
    return step.value;
  }

  /** Runs host code. Lua's own yields and raises happen outside it, where nothing catches them. */
  #protect(L: Thread, action: () => Next): Next {
    const outerThread = running;
    const outerList = borrowInto(this.#borrowed);
    setRunning(L);
    try {
      try {
        return action();
      } catch (thrown) {
        if (lua.isUnwinding(thrown)) throw thrown;
        lua.setTop(L, 0);
        this.#pushError(thrown);
        return RAISE;
      }
    } catch (unwinding) {
      this.abandon();
      throw unwinding;
    } finally {
      setRunning(outerThread);
      borrowInto(outerList);
    }
  }

  #pushError(thrown: unknown): void {
    if (thrown instanceof LuaError) {
      noteRethrow(thrown);
      push(thrown.value);
    } else if (thrown instanceof OutOfMemory) {
      push(thrown.message);
    } else {
      push(raisedText(thrown, running, this.name));
    }
    // A failure to push a callback's arguments leaves the generator suspended.
    this.#steps?.return(undefined);
  }

  #end(): void {
    this.#steps = undefined;
    this.#siblings?.delete(this);
    for (const ref of this.#borrowed) ref.release();
    this.#borrowed.length = 0;
  }
}

function pushResults(result: HostResult): number {
  if (result instanceof Multiple) return pushAll(result.values);
  push(result);
  return 1;
}

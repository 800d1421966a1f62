/**
 * A host function that waits, or calls back into Lua, is a generator. What it yields is private to this
 * folder; modules use `yield* invoke(...)` and the functions of `tasks/wait.ts`.
 */
import type { Output, Value } from "./values.ts";

/** Suspends the task until the scheduler resumes it. */
export const SUSPEND: unique symbol = Symbol("suspend");

export class Invocation {
  constructor(readonly callee: Output, readonly args: readonly Output[]) {}
}

export type Steps<T> = Generator<typeof SUSPEND | Invocation, T, Value[]>;

/** An error raised in Lua. Thrown from a host function, it raises `value` unchanged. */
export class LuaError {
  constructor(readonly value: Value, readonly traceback?: string) {}
}

/** Calls a Lua function, which may wait, and gives all its results. Its error is thrown as a `LuaError`. */
export function* invoke(callee: Output, args: readonly Output[] = []): Steps<Value[]> {
  return yield new Invocation(callee, args);
}

const GENERATOR: object = Object.getPrototypeOf(invoke).prototype;

export function isSteps(result: unknown): result is Steps<unknown> {
  return Object.prototype.isPrototypeOf.call(GENERATOR, result as object);
}

/** How Lua values look to host code. */
import type { LuaRef } from "./refs.ts";

/** A Lua float that is whole, and so would pass for an integer as a plain number. */
export class Float {
  constructor(readonly value: number) {}
}

/** `n` as a Lua float, whole or not. */
export function float(n: number): number | Float {
  return Number.isSafeInteger(n) ? new Float(n) : n;
}

/**
 * A value read from Lua. nil is `undefined` and a string is its bytes. An integer is a safe whole `number`,
 * or a `bigint` beyond that; a float is any other `number`, or a `Float`.
 */
export type Value = undefined | boolean | number | bigint | Float | Uint8Array | LuaRef;

/**
 * What can be given to Lua: any `Value`, and also `null` (nil), text (as UTF-8), an array, `Map` or plain
 * object (a new table), a host function, an instance of a class given to `defineHandle`, or a wrapper below.
 */
export type Output = Value | null | string | object;

/** Several results of a host function. */
export class Multiple {
  constructor(readonly values: readonly Output[]) {}
}

export function multiple(...values: Output[]): Multiple {
  return new Multiple(values);
}

/** The result of a host function that returns no value, not even nil. */
export const NOTHING: Multiple = new Multiple([]);

/** An array, `Map` or plain object that becomes a table with a metatable. */
export class TableWithMetatable {
  constructor(readonly content: object, readonly metatable: Output) {}
}

/**
 * A handle with read-only fields that live on the Lua side. Large strings belong here rather than in the
 * object: they cross once, count against the memory limit, and pace the collector.
 */
export class HandleWithFields {
  constructor(readonly object: object, readonly fields: Record<string, Output>) {}
}

/** C's `pow`, which unlike JavaScript's gives 1 for any power of 1. */
export function power(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
}

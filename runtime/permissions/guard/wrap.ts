import { holderOf } from "../protocol.ts";

/** Deno's functions are too varied, and too overloaded, for the guard to follow their types. */
// deno-lint-ignore no-explicit-any
export type Call = (...args: any[]) => any;

/** Stands between a caller and Deno's function, which it gets as `call`. */
export type Judge = (call: Call, ...args: Parameters<Call>) => unknown;

/** Replaces a function of `Deno`, such as `env.get`. */
export function wrap(name: string, judge: Judge): void {
  const [holder, key] = holderOf(name);
  const call = holder[key].bind(holder);
  holder[key] = (...args) => judge(call, ...args);
}

/** As `wrap`, for a function whose failures are rejections. */
export function wrapAsync(name: string, judge: Judge): void {
  wrap(name, async (call, ...args) => await judge(call, ...args));
}

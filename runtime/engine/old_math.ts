/** The `math` functions of Lua 5.1, which 5.4 has only when it is built for compatibility with 5.3. */
import type { Thread } from "./api.ts";
import { StackArguments } from "./stack_arguments.ts";
import { lua } from "./state.ts";
import { power } from "./values.ts";

/** The exponent of the smallest float that has all its precision. */
const LOWEST_NORMAL = -1022;

function result(L: Thread, value: number): number {
  lua.pushFloat(L, value);
  return 1;
}

function ofOneNumber(name: "cosh" | "sinh" | "tanh" | "log10"): (L: Thread) => number {
  return (L) => result(L, Math[name](new StackArguments(L, name).number(1)));
}

export const cosh = ofOneNumber("cosh");
export const sinh = ofOneNumber("sinh");
export const tanh = ofOneNumber("tanh");
export const log10 = ofOneNumber("log10");

export function pow(L: Thread): number {
  const args = new StackArguments(L, "pow");
  return result(L, power(args.number(1), args.number(2)));
}

export function frexp(L: Thread): number {
  const [fraction, exponent] = split(new StackArguments(L, "frexp").number(1));
  lua.pushFloat(L, fraction);
  lua.pushInteger(L, exponent);
  return 2;
}

export function ldexp(L: Thread): number {
  const args = new StackArguments(L, "ldexp");
  const [fraction, own] = split(args.number(1));
  const exponent = Math.max(Math.min(own + args.integer(2), 2000), -2000);
  // 2 ** exponent alone may be out of range when the result is not. Only the second step rounds.
  const half = Math.trunc(exponent / 2);
  return result(L, fraction * 2 ** half * 2 ** (exponent - half));
}

/** A fraction of at least a half, and the power of two that makes `value` of it. */
function split(value: number): [fraction: number, exponent: number] {
  if (value === 0 || !Number.isFinite(value)) return [value, 0];
  const scale = Math.abs(value) < 2 ** LOWEST_NORMAL ? 64 : 0;
  const bits = new DataView(new ArrayBuffer(8));
  bits.setFloat64(0, value * 2 ** scale);
  const head = bits.getUint16(0);
  bits.setUint16(0, head & 0x800f | -LOWEST_NORMAL << 4);
  return [bits.getFloat64(0), (head >> 4 & 0x7ff) + LOWEST_NORMAL - scale];
}

/** Lua 5.4's 64-bit integers, which wrap. Each operation tries plain numbers first. */
import { type State, Tag, type Value } from "../core.ts";
import { raiseInOperation } from "../errors.ts";

/** A `number` up to ±(2^53 - 1), never -0, and a `bigint` only beyond. So `===` compares two, and a `Map` too. */
export type Integer = number | bigint;

export const MAX_INTEGER = 2n ** 63n - 1n;
export const MIN_INTEGER = -(2n ** 63n);

const WORD = 2 ** 32;

/** Rounding cannot bring a sum or product back into range, so checking the rounded result is enough. */
export function isExact(result: number): boolean {
  return result <= 9007199254740991 && result >= -9007199254740991;
}

/** Takes the low 64 bits as a signed integer. */
export function fromBits(bits: bigint): Integer {
  const wide = BigInt.asIntN(64, bits);
  return wide <= 9007199254740991n && wide >= -9007199254740991n ? Number(wide) : wide;
}

export function toUnsigned(integer: Integer): bigint {
  return BigInt.asUintN(64, BigInt(integer));
}

/** False if no integer has the same value. */
export function floatToInteger(float: number): Integer | false {
  if (!Number.isInteger(float)) return false;
  // `+ 0` turns -0 into 0.
  return isExact(float) ? float + 0 : float >= -(2 ** 63) && float < 2 ** 63 && BigInt(float);
}

/** An operand of a bitwise operator. */
export function integerOperand(operand: Value): Integer | false {
  if (operand.type === Tag.Integer) return operand.value as Integer;
  return operand.type === Tag.Float && floatToInteger(operand.value as number);
}

export function add(left: Integer, right: Integer): Integer {
  if (typeof left === "number" && typeof right === "number" && isExact(left + right)) return left + right;
  return fromBits(BigInt(left) + BigInt(right));
}

export function subtract(left: Integer, right: Integer): Integer {
  if (typeof left === "number" && typeof right === "number" && isExact(left - right)) return left - right;
  return fromBits(BigInt(left) - BigInt(right));
}

export function multiply(left: Integer, right: Integer): Integer {
  if (typeof left === "number" && typeof right === "number" && isExact(left * right)) return left * right + 0;
  return fromBits(BigInt(left) * BigInt(right));
}

/** What is left after dividing towards zero, as C's `%` gives it. `right` is not 0. */
export function remainder(left: Integer, right: Integer): Integer {
  if (typeof left === "number" && typeof right === "number") return left % right + 0;
  return fromBits(BigInt(left) % BigInt(right));
}

export function floorDivide(left: Integer, right: Integer, L: State): Integer {
  if (right === 0) raiseInOperation(L, "attempt to divide by zero");
  const rest = remainder(left, right);
  const truncated = typeof left === "number" && typeof right === "number"
    ? (left - (rest as number)) / right + 0
    : fromBits(BigInt(left) / BigInt(right));
  return rest !== 0 && rest < 0 !== right < 0 ? subtract(truncated, 1) : truncated;
}

export function modulo(left: Integer, right: Integer, L: State): Integer {
  if (right === 0) raiseInOperation(L, "attempt to perform 'n%%0'");
  const rest = remainder(left, right);
  return rest !== 0 && rest < 0 !== right < 0 ? add(rest, right) : rest;
}

/** Compares as unsigned. */
export function isBelow(left: Integer, right: Integer): boolean {
  return left < 0 === right < 0 ? left < right : right < 0;
}

function highWord(integer: number): number {
  return Math.floor(integer / WORD);
}

function fromWords(high: number, low: number): Integer {
  const integer = high * WORD + (low >>> 0);
  return isExact(integer) ? integer : BigInt(integer);
}

function fitInWord(left: number, right: number): boolean {
  return (left | 0) === left && (right | 0) === right;
}

export function bitwiseAnd(left: Integer, right: Integer): Integer {
  if (typeof left !== "number" || typeof right !== "number") return fromBits(BigInt(left) & BigInt(right));
  return fitInWord(left, right) ? left & right : fromWords(highWord(left) & highWord(right), left & right);
}

export function bitwiseOr(left: Integer, right: Integer): Integer {
  if (typeof left !== "number" || typeof right !== "number") return fromBits(BigInt(left) | BigInt(right));
  return fitInWord(left, right) ? left | right : fromWords(highWord(left) | highWord(right), left | right);
}

export function bitwiseXor(left: Integer, right: Integer): Integer {
  if (typeof left !== "number" || typeof right !== "number") return fromBits(BigInt(left) ^ BigInt(right));
  return fitInWord(left, right) ? left ^ right : fromWords(highWord(left) ^ highWord(right), left ^ right);
}

/** A negative `count` shifts right, filling with zeros. */
export function shiftLeft(integer: Integer, count: Integer): Integer {
  if (typeof count !== "number" || count <= -64 || count >= 64) return 0;
  if (typeof integer === "number" && integer >= 0 && count > -31 && count < 31) {
    const shifted = count < 0 ? Math.floor(integer / (1 << -count)) : integer * (1 << count);
    if (isExact(shifted)) return shifted;
  }
  return fromBits(toUnsigned(integer) << BigInt(count));
}

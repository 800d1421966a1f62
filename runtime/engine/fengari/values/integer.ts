/** Integers up to ±(2^53 - 1). Each operation gives what Lua 5.4's 64-bit integers give, or raises. */
import { type State, Tag, type Value } from "../core.ts";
import { raiseInOperation } from "../errors.ts";

export const OVERFLOW_MESSAGE =
  "integer overflow (this engine's integers end at 2^53 - 1; pass --engine lua54 for 64 bits)";

/** Becomes a Lua error at the nearest protected call, so arithmetic needs no thread to raise on. */
export class IntegerOverflow extends Error {
  constructor() {
    super(OVERFLOW_MESSAGE);
  }
}

const WORD = 2 ** 32;

/** Rounding cannot bring a sum or product back into range, so checking the rounded result is enough. */
export function exactInteger(result: number): number {
  if (result > 9007199254740991 || result < -9007199254740991) throw new IntegerOverflow();
  // Turns -0 into 0.
  return result + 0;
}

export function overflows(operation: () => void): boolean {
  try {
    operation();
    return false;
  } catch (thrown) {
    if (thrown instanceof IntegerOverflow) return true;
    throw thrown;
  }
}

/** Takes the low 64 bits as a signed integer. */
export function fromBits(bits: bigint): number {
  return exactInteger(Number(BigInt.asIntN(64, bits)));
}

/** False where Lua 5.4 finds no integer representation either. */
export function floatToInteger(float: number): number | false {
  return Number.isInteger(float) && float >= -(2 ** 63) && float < 2 ** 63 && exactInteger(float);
}

/** An operand of a bitwise operator. */
export function integerOperand(operand: Value): number | false {
  if (operand.type === Tag.Integer) return operand.value as number;
  return operand.type === Tag.Float && floatToInteger(operand.value as number);
}

export function multiply(left: number, right: number): number {
  return exactInteger(left * right);
}

export function floorDivide(L: State, left: number, right: number): number {
  if (right === 0) raiseInOperation(L, "attempt to divide by zero");
  const remainder = left % right;
  const truncated = (left - remainder) / right + 0;
  return remainder !== 0 && remainder < 0 !== right < 0 ? truncated - 1 : truncated;
}

export function modulo(L: State, left: number, right: number): number {
  if (right === 0) raiseInOperation(L, "attempt to perform 'n%%0'");
  const remainder = left % right;
  return remainder !== 0 && remainder < 0 !== right < 0 ? remainder + right : remainder + 0;
}

function highWord(integer: number): number {
  return Math.floor(integer / WORD);
}

function fromWords(high: number, low: number): number {
  return exactInteger(high * WORD + (low >>> 0));
}

function fitInWord(left: number, right: number): boolean {
  return (left | 0) === left && (right | 0) === right;
}

export function bitwiseAnd(left: number, right: number): number {
  return fitInWord(left, right) ? left & right : fromWords(highWord(left) & highWord(right), left & right);
}

export function bitwiseOr(left: number, right: number): number {
  return fitInWord(left, right) ? left | right : fromWords(highWord(left) | highWord(right), left | right);
}

export function bitwiseXor(left: number, right: number): number {
  return fitInWord(left, right) ? left ^ right : fromWords(highWord(left) ^ highWord(right), left ^ right);
}

/** A negative `count` shifts right, filling with zeros. */
export function shiftLeft(integer: number, count: number): number {
  if (count <= -64 || count >= 64) return 0;
  if (integer >= 0 && count > -31 && count < 31) {
    const shifted = count < 0 ? Math.floor(integer / (1 << -count)) : integer * (1 << count);
    if (shifted <= Number.MAX_SAFE_INTEGER) return shifted;
  }
  return fromBits(BigInt.asUintN(64, BigInt(integer)) << BigInt(count));
}

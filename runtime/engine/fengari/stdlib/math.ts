/** `math`, with Ward's own functions where fengari's assume that an integer is a number. */
import { lua, type Natives, type State, Tag } from "../core.ts";
import { raiseForArgument } from "../errors.ts";
import { isBelow, remainder, subtract } from "../values/integer.ts";
import { randomFunctions } from "./random.ts";
import { argument, checkExactInteger, checkNumber, push, pushInteger } from "./stack.ts";

export function mathFunctions(): Natives {
  return { ...lua.mathlib, ...randomFunctions(), abs, fmod, ult };
}

function abs(L: State): number {
  if (argument(L, 1).type !== Tag.Integer) return push(L, Tag.Float, Math.abs(checkNumber(L, 1)));
  const integer = checkExactInteger(L, 1);
  return pushInteger(L, integer < 0 ? subtract(0, integer) : integer);
}

function fmod(L: State): number {
  if (argument(L, 1).type !== Tag.Integer || argument(L, 2).type !== Tag.Integer) {
    return push(L, Tag.Float, checkNumber(L, 1) % checkNumber(L, 2));
  }
  const divisor = checkExactInteger(L, 2);
  if (divisor === 0) raiseForArgument(L, 2, "zero");
  return pushInteger(L, remainder(checkExactInteger(L, 1), divisor));
}

function ult(L: State): number {
  return push(L, Tag.Boolean, isBelow(checkExactInteger(L, 1), checkExactInteger(L, 2)));
}

/** A 64-bit integer on an engine whose own integers are narrower: it prints, compares and crosses back exactly. */
import { concatBytes } from "../base/bytes.ts";
import { PlainError } from "../base/errors.ts";
import type { Argument } from "./argument.ts";
import type { HandleType } from "./handles.ts";
import type { HostFunction } from "./host_calls.ts";

export class WideInteger {
  constructor(readonly value: bigint) {}
}

const ARITHMETIC = ["add", "sub", "mul", "div", "mod", "pow", "unm", "idiv"];
const BITWISE = ["band", "bor", "bxor", "shl", "shr", "bnot"];

function exact(operand: Argument): number | bigint {
  if (operand.type !== "number") throw new PlainError(`attempt to compare number with ${operand.type}`);
  return typeof operand.value === "bigint" ? operand.value : operand.number();
}

function overflow(): never {
  throw new PlainError("integer overflow: this integer needs all 64 bits; run with --engine lua54");
}

export function wideIntegerType(): HandleType {
  const operators: Record<string, HostFunction> = {
    __tostring: (self) => String(self.value),
    __eq: (a, b) => a.value === b.value,
    __lt: (a, b) => exact(a) < exact(b),
    __le: (a, b) => exact(a) <= exact(b),
    __concat: (a, b) => concatBytes([a.bytes(), b.bytes()]),
  };
  for (const name of [...ARITHMETIC, ...BITWISE]) operators[`__${name}`] = overflow;
  return { name: "integer", operators };
}

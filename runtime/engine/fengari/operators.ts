/**
 * The arithmetic and bitwise operators. As in 5.4 they leave strings to the string metatable, which keeps
 * "10" + 1 an integer.
 */
import { power } from "../values.ts";
import { lua, type State, Tag, type Value } from "./core.ts";
import { floatModulo } from "./values/float.ts";
import * as integers from "./values/integer.ts";
import { type Integer, integerOperand } from "./values/integer.ts";

/** `LUA_OPADD` and its kin. Their opcodes and their metamethods come in the same order. */
export const OPERATORS = "ADD SUB MUL MOD POW DIV IDIV BAND BOR BXOR SHL SHR UNM BNOT".split(" ");
const FIRST_UNARY = OPERATORS.indexOf("UNM");
const FIRST_METAMETHOD = 6;

type ByName<Operation> = Record<string, Operation | undefined>;

/** The VM calls these itself when both operands are integers. */
export const integerOperators: ByName<(left: Integer, right: Integer, L: State) => Integer> = {
  ADD: integers.add,
  SUB: integers.subtract,
  MUL: integers.multiply,
  MOD: integers.modulo,
  IDIV: integers.floorDivide,
  BAND: integers.bitwiseAnd,
  BOR: integers.bitwiseOr,
  BXOR: integers.bitwiseXor,
  SHL: integers.shiftLeft,
  SHR: (integer, count) => integers.shiftLeft(integer, integers.subtract(0, count)),
  UNM: (integer) => integers.subtract(0, integer),
  BNOT: (integer) => integers.subtract(-1, integer),
};

const floatOperators: ByName<(left: number, right: number) => number> = {
  ADD: (left, right) => left + right,
  SUB: (left, right) => left - right,
  MUL: (left, right) => left * right,
  MOD: floatModulo,
  POW: power,
  DIV: (left, right) => left / right,
  IDIV: (left, right) => Math.floor(left / right),
  UNM: (float) => -float,
};

const OPERATIONS = OPERATORS.map((name) => ({
  onIntegers: integerOperators[name],
  onFloats: floatOperators[name],
}));

/** `luaO_arith`, for any operands. A unary operator ignores `second`. `result` may be one of the operands. */
export function calculate(L: State, operator: number, left: Value, second: Value, result: Value): void {
  const right = operator >= FIRST_UNARY ? left : second;
  const { onIntegers, onFloats } = OPERATIONS[operator];
  const hasFloat = left.type !== Tag.Integer || right.type !== Tag.Integer;
  if (onFloats && (hasFloat || !onIntegers) && left.ttisnumber() && right.ttisnumber()) {
    result.value = onFloats(Number(left.value), Number(right.value));
    result.type = Tag.Float;
    return;
  }
  // A bitwise operator also takes a float that has the value of an integer.
  const [a, b] = [integerOperand(left), integerOperand(right)];
  if (a === false || b === false) {
    return lua.luaT_trybinTM(L, left, right, result, FIRST_METAMETHOD + operator);
  }
  result.value = onIntegers!(a, b, L);
  result.type = Tag.Integer;
}

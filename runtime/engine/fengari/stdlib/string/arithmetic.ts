import { lua, type Natives, type State, Tag, type Value } from "../../core.ts";
import { raise } from "../../errors.ts";
import { parseNumeral } from "../../values/numeral.ts";
import { textOf } from "../../values/string.ts";
import { metamethod, typeName } from "../display.ts";
import { argument, pushCopy, pushNil } from "../stack.ts";

/** The values are `LUA_OPADD` and its kin. */
const OPERATORS = { add: 0, sub: 1, mul: 2, mod: 3, pow: 4, div: 5, idiv: 6, unm: 12 };

/** Arithmetic on numerals, done through the string metatable as in Lua 5.4. */
export function arithmeticMetamethods(): Natives {
  const metamethods: Natives = {};
  for (const [name, operator] of Object.entries(OPERATORS)) {
    metamethods[`__${name}`] = (L) => calculate(L, name, operator);
  }
  return metamethods;
}

function toNumber(operand: Value): Value | undefined {
  if (operand.ttisnumber()) return operand;
  const number = new lua.TValue(Tag.Nil, null);
  return operand.type === Tag.String && parseNumeral(textOf(operand), number) ? number : undefined;
}

function calculate(L: State, name: string, operator: number): number {
  const left = argument(L, 1);
  const right = argument(L, 2);
  const leftNumber = toNumber(left);
  const rightNumber = toNumber(right);
  if (leftNumber && rightNumber) {
    pushNil(L);
    lua.luaO_arith(L, operator, leftNumber, rightNumber, L.stack[L.top - 1]);
    return 1;
  }
  const handler = metamethod(L, right, `__${name}`);
  if (right.type === Tag.String || handler.type === Tag.Nil) {
    raise(L, `attempt to ${name} a '${typeName(left)}' with a '${typeName(right)}'`);
  }
  for (const cell of [handler, left, right]) pushCopy(L, cell);
  lua.lua_call(L, 2, 1);
  return 1;
}

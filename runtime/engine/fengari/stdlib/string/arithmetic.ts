import { lua, type Natives, type State, Tag } from "../../core.ts";
import { raise } from "../../errors.ts";
import { calculate, OPERATORS } from "../../operators.ts";
import { asNumber } from "../../values/numeral.ts";
import { metamethod, typeName } from "../display.ts";
import { argument, pushCopy, pushNil } from "../stack.ts";

/** Arithmetic on numerals, done through the string metatable as in Lua 5.4. */
export function arithmeticMetamethods(): Natives {
  const metamethods: Natives = {};
  for (const name of ["add", "sub", "mul", "mod", "pow", "div", "idiv", "unm"]) {
    const operator = OPERATORS.indexOf(name.toUpperCase());
    metamethods[`__${name}`] = (L) => onNumerals(L, name, operator);
  }
  return metamethods;
}

function onNumerals(L: State, name: string, operator: number): number {
  const left = argument(L, 1);
  const right = argument(L, 2);
  const leftNumber = asNumber(left);
  const rightNumber = asNumber(right);
  if (leftNumber && rightNumber) {
    pushNil(L);
    calculate(L, operator, leftNumber, rightNumber, L.stack[L.top - 1]);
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

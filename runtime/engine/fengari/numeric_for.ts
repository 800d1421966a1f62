/** The numeric `for` of Lua 5.4. From `slot` up, the stack holds the counter, the limit, the step and the variable. */
import { lua, type State, Tag, type Value } from "./core.ts";
import { raiseInOperation } from "./errors.ts";
import { add, type Integer } from "./values/integer.ts";
import { asNumber } from "./values/numeral.ts";
import { bytesToText } from "./values/string.ts";

/** Returns whether the body runs at all. */
export function enterLoop(L: State, slot: number): boolean {
  const counter = L.stack[slot];
  const isInteger = counter.type === Tag.Integer && L.stack[slot + 2].type === Tag.Integer;
  const step = prepare(L, L.stack[slot + 2], "step", isInteger);
  if (step === 0) raiseInOperation(L, "'for' step is zero");
  const limit = prepare(L, L.stack[slot + 1], "limit", isInteger);
  const start = prepare(L, counter, "initial value", isInteger);
  L.stack[slot + 3].setfrom(counter);
  return !(step > 0 ? limit < start : start < limit);
}

/** Moves the counter on, and returns whether the body runs again. */
export function nextTurn(L: State, slot: number): boolean {
  const { stack } = L;
  const counter = stack[slot];
  const current = counter.value as Integer;
  const limit = stack[slot + 1].value as Integer;
  const step = stack[slot + 2].value as Integer;
  const next = counter.type === Tag.Integer ? add(current, step) : (current as number) + (step as number);
  // An integer that has wrapped round lies on the wrong side of the one before.
  if (!(step > 0 ? current <= next && next <= limit : limit <= next && next <= current)) return false;
  const variable = stack[slot + 3];
  variable.type = counter.type;
  variable.value = counter.value = next;
  return true;
}

/** The limit of an integer loop may stay a float: JavaScript compares the two kinds exactly. */
function prepare(L: State, cell: Value, role: string, isInteger: boolean): number | bigint {
  const number = asNumber(cell);
  if (!number) {
    const type = bytesToText(lua.luaT_objtypename(L, cell)).replaceAll("%", "%%");
    raiseInOperation(L, `bad 'for' ${role} (number expected, got ${type})`);
  }
  cell.type = isInteger ? number.type : Tag.Float;
  if (!isInteger) return cell.value = Number(number.value);
  return cell.value = Number.isNaN(number.value) ? -Infinity : number.value as number | bigint;
}

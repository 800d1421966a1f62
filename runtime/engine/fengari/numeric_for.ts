import { lua, type State, Tag, type Value } from "./core.ts";
import { raiseInOperation } from "./errors.ts";
import { bytesToText } from "./values/string.ts";

/**
 * Prepares a numeric `for` as Lua 5.4 does, and returns whether its body runs at all. The limit is left as
 * it is, so a loop that passes the largest integer on its way to `math.huge` raises instead of ending.
 */
export function enterLoop(L: State, slot: number): boolean {
  const counter = L.stack[slot];
  const isInteger = counter.type === Tag.Integer && L.stack[slot + 2].type === Tag.Integer;
  const step = numberIn(L, L.stack[slot + 2], "step");
  if (step === 0) raiseInOperation(L, "'for' step is zero");
  const limit = numberIn(L, L.stack[slot + 1], "limit");
  const start = numberIn(L, counter, "initial value");
  counter.type = isInteger ? Tag.Integer : Tag.Float;
  L.stack[slot + 3].setfrom(counter);
  return step > 0 ? start <= limit : start >= limit;
}

function numberIn(L: State, cell: Value, role: string): number {
  const number = lua.tonumber(cell);
  if (number === false) {
    const type = bytesToText(lua.luaT_objtypename(L, cell)).replaceAll("%", "%%");
    raiseInOperation(L, `bad 'for' ${role} (number expected, got ${type})`);
  }
  cell.value = number;
  if (!cell.ttisnumber()) cell.type = Tag.Float;
  return number;
}

/** `table`, with Ward's own functions wherever an index may need all 64 bits. */
import { lua, type Natives, type State, Tag } from "../core.ts";
import { raise, raiseForArgument } from "../errors.ts";
import { add, type Integer, isBelow, MAX_INTEGER, subtract } from "../values/integer.ts";
import { fromText } from "../values/string.ts";
import { Table } from "../values/table.ts";
import { popItem, pushItem } from "./access.ts";
import { typeName } from "./display.ts";
import {
  argument,
  argumentCount,
  checkExactInteger,
  coerceToText,
  optionalExactInteger,
  optionalText,
  push,
  pushBuiltText,
  pushCopy,
  pushNil,
} from "./stack.ts";

/** What a function does with a table, which any value with the right metamethods may stand for. */
const enum Access {
  Read = 1,
  Write = 2,
  Both = 3,
}
const EQUAL = 0;
/** More than a stack holds. */
const TOO_MANY_RESULTS = 2 ** 31;

export function tableFunctions(): Natives {
  return { ...lua.tab_funcs, concat, insert, move, pack, remove, unpack };
}

function concat(L: State): number {
  const length = lua.aux_getn(L, 1, Access.Read);
  const separator = optionalText(L, 2, "");
  const first = optionalExactInteger(L, 3, 1);
  const last = optionalExactInteger(L, 4, length);
  const parts: string[] = [];
  for (let index = first; index <= last; index = add(index, 1)) {
    pushItem(L, 1, index);
    const item = L.stack[--L.top];
    parts.push(
      coerceToText(item) ??
        raise(L, `invalid value (${typeName(item)}) at index ${index} in table for 'concat'`),
    );
    if (index === last) break;
  }
  return pushBuiltText(L, parts.join(separator));
}

function insert(L: State): number {
  const end = add(lua.aux_getn(L, 1, Access.Both), 1);
  const count = argumentCount(L);
  if (count !== 2 && count !== 3) raise(L, "wrong number of arguments to 'insert'");
  const position = count === 2 ? end : checkExactInteger(L, 2);
  if (count === 3 && !isBelow(subtract(position, 1), end)) raiseForArgument(L, 2, "position out of bounds");
  for (let index = end; index > position; index = subtract(index, 1)) {
    copyItem(L, subtract(index, 1), 1, index);
  }
  popItem(L, 1, position);
  return 0;
}

function remove(L: State): number {
  const length = lua.aux_getn(L, 1, Access.Both);
  let index = optionalExactInteger(L, 2, length);
  if (index !== length && isBelow(length, subtract(index, 1))) {
    raiseForArgument(L, 1, "position out of bounds");
  }
  pushItem(L, 1, index);
  for (; index < length; index = add(index, 1)) copyItem(L, add(index, 1), 1, index);
  pushNil(L);
  popItem(L, 1, index);
  return 1;
}

function move(L: State): number {
  const [first, last, start] = [2, 3, 4].map((index) => checkExactInteger(L, index));
  const target = argument(L, 5).type === Tag.Nil ? 1 : 5;
  lua.checktab(L, 1, Access.Read);
  lua.checktab(L, target, Access.Write);
  if (first <= last) {
    if (first <= 0 && last >= add(MAX_INTEGER, first)) raiseForArgument(L, 3, "too many elements to move");
    const span = subtract(last, first);
    if (start > subtract(MAX_INTEGER, span)) raiseForArgument(L, 4, "destination wrap around");
    const overlaps = start > first && start <= last && (target === 1 || lua.lua_compare(L, 1, target, EQUAL));
    for (let done = 0; done <= span; done++) {
      const offset = overlaps ? subtract(span, done) : done;
      copyItem(L, add(first, offset), target, add(start, offset));
    }
  }
  return pushCopy(L, argument(L, target));
}

/** From the first argument to the argument at `target`. */
function copyItem(L: State, from: Integer, target: number, to: Integer): void {
  pushItem(L, 1, from);
  popItem(L, target, to);
}

function pack(L: State): number {
  const count = argumentCount(L);
  const table = new Table();
  table.setList(0, L.stack, L.top - count, count);
  table.set(new lua.TValue(Tag.String, fromText("n")), new lua.TValue(Tag.Integer, count));
  return push(L, Tag.Table, table);
}

function unpack(L: State): number {
  const first = optionalExactInteger(L, 2, 1);
  const last = argument(L, 3).type === Tag.Nil ? lua.luaL_len(L, 1) : checkExactInteger(L, 3);
  if (first > last) return 0;
  const span = subtract(last, first);
  const count = Number(span) + 1;
  if (!isBelow(span, TOO_MANY_RESULTS) || !lua.lua_checkstack(L, count)) {
    raise(L, "too many results to unpack");
  }
  for (let offset = 0; offset < count; offset++) pushItem(L, 1, add(first, offset));
  return count;
}

/** What fengari's own library functions call in their loops, without the detours of the C API. */
import { lua, type State, Tag, type Value } from "../core.ts";
import { add, type Integer } from "../values/integer.ts";
import type { Table } from "../values/table.ts";
import { metamethod } from "./display.ts";
import { argument, checkExactInteger, pushCopy, pushInteger } from "./stack.ts";

const WORK_PER_ITEM = 8;

function plainTable(cell: Value): Table | undefined {
  return cell.type === Tag.Table && (cell.value as Table).metatable === null
    ? cell.value as Table
    : undefined;
}

/** `lua_geti` on an argument. */
export function pushItem(L: State, index: number, key: Integer): void {
  L.l_G.pace.spend(L, WORK_PER_ITEM);
  const container = argument(L, index);
  const table = plainTable(container);
  if (table) {
    pushCopy(L, table.getInteger(key));
  } else {
    pushInteger(L, key);
    lua.luaV_gettable(L, container, L.stack[L.top - 1], L.top - 1);
  }
}

/** `lua_seti` on an argument. */
export function popItem(L: State, index: number, key: Integer): void {
  const container = argument(L, index);
  const table = plainTable(container);
  if (table) table.setInteger(key, L.stack[L.top - 1]);
  else lua.settable(L, container, new lua.TValue(Tag.Integer, key), L.stack[L.top - 1]);
  L.top--;
}

/** `luaL_getmetafield`, given the name as text. */
export function pushMetafield(L: State, index: number, name: string): number {
  const field = metamethod(L, lua.index2addr(L, index), name);
  if (field.type !== Tag.Nil) lua.pushobj2s(L, field);
  return field.type & 0x0f;
}

/** Whether `table.sort` puts the value at one negative stack index before that at another. */
export function sortsBefore(L: State, left: number, right: number): boolean {
  const first = L.stack[L.top + left];
  const second = L.stack[L.top + right];
  const order = argument(L, 2);
  if (order.type === Tag.Nil) return lua.luaV_lessthan(L, first, second) === 1;
  pushCopy(L, order);
  pushCopy(L, first);
  pushCopy(L, second);
  lua.luaD_callnoyield(L, L.top - 3, 1);
  return !L.stack[--L.top].l_isfalse();
}

/** The iterator of `ipairs`. */
export function nextItem(L: State): number {
  const key = add(checkExactInteger(L, 2), 1);
  pushInteger(L, key);
  pushItem(L, 1, key);
  return L.stack[L.top - 1].type === Tag.Nil ? 1 : 2;
}

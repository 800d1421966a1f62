/** The `table` functions that gain from knowing how Ward stores strings and tables. */
import { lua, type Natives, type State, Tag } from "../core.ts";
import { raise } from "../errors.ts";
import { fromText } from "../values/string.ts";
import { Table } from "../values/table.ts";
import { pushItem } from "./access.ts";
import { typeName } from "./display.ts";
import { argumentCount, coerceToText, optionalInteger, optionalText, push, pushBuiltText } from "./stack.ts";

const READ_ACCESS = 1;

export function tableFunctions(): Natives {
  return { ...lua.tab_funcs, concat, pack };
}

function concat(L: State): number {
  const length = lua.aux_getn(L, 1, READ_ACCESS);
  const separator = optionalText(L, 2, "");
  const first = optionalInteger(L, 3, 1);
  const last = optionalInteger(L, 4, length);
  const parts: string[] = [];
  for (let index = first; index <= last; index++) {
    pushItem(L, 1, index);
    const item = L.stack[--L.top];
    parts.push(
      coerceToText(item) ??
        raise(L, `invalid value (${typeName(item)}) at index ${index} in table for 'concat'`),
    );
  }
  return pushBuiltText(L, parts.join(separator));
}

function pack(L: State): number {
  const count = argumentCount(L);
  const table = new Table();
  table.setList(0, L.stack, L.top - count, count);
  table.set(new lua.TValue(Tag.String, fromText("n")), new lua.TValue(Tag.Integer, count));
  return push(L, Tag.Table, table);
}

/** Walks a Lua value raw, on the stack: a reference for each table of a large document would cost too much. */
import { LuaType } from "./api.ts";
import { push, read } from "./convert.ts";
import { lua, running } from "./state.ts";
import { makeStackRoom, restoringStack } from "./table_builder.ts";
import type { Value } from "./values.ts";

/** Calls `visit` with a cursor that stands on `value`. */
export function walk<T>(value: Value, visit: (cursor: Cursor) => T): T {
  return restoringStack(() => {
    push(value);
    return leave(visit(new Cursor()));
  });
}

function leave<T>(result: T): T {
  lua.setTop(running, -2);
  return result;
}

/** All but `isTable` and `value` need it to stand on a table. */
export class Cursor {
  readonly #L = running;

  get isTable(): boolean {
    return lua.type(this.#L, -1) === LuaType.Table;
  }

  get value(): Value {
    return read(-1);
  }

  get identity(): unknown {
    return lua.identity(this.#L, -1);
  }

  get metatableIdentity(): unknown {
    return lua.getMetatable(this.#L, -1) ? leave(this.identity) : undefined;
  }

  get length(): number {
    return lua.rawLength(this.#L, -1);
  }

  get highestIndex(): number {
    const L = this.#L;
    makeStackRoom();
    let highest = 0;
    for (lua.pushNil(L); lua.next(L, -2); lua.setTop(L, -2)) {
      if (lua.isInteger(L, -2)) highest = Math.max(highest, Number(lua.toInteger(L, -2)));
    }
    return highest;
  }

  /** Stands on each of the first `count` items in turn, holes included. */
  eachItem(count: number, visit: (index: number, isHole: boolean) => void): void {
    makeStackRoom();
    for (let index = 1; index <= count; index++) {
      lua.rawGetIndex(this.#L, -1, index);
      leave(visit(index, lua.type(this.#L, -1) === LuaType.Nil));
    }
  }

  /** As `eachEntry`, for the keys other than 1 to `length`. */
  eachEntryOutside(length: number, visit: (key: Value) => void): void {
    const L = this.#L;
    makeStackRoom();
    for (lua.pushNil(L); lua.next(L, -2); lua.setTop(L, -2)) {
      const index = lua.isInteger(L, -2) ? lua.toInteger(L, -2) : 0;
      if (index < 1 || index > length) visit(read(-2));
    }
  }

  /** Stands on the value of each key in turn. */
  eachEntry(visit: (key: Value) => void): void {
    makeStackRoom();
    for (lua.pushNil(this.#L); lua.next(this.#L, -2);) leave(visit(read(-2)));
  }
}

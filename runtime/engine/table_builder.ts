/** Builds a Lua value on the stack as a parser meets its parts, with no copy of the document in between. */
import { ScriptError } from "../base/errors.ts";
import { pop, push } from "./convert.ts";
import type { LuaRef } from "./refs.ts";
import { lua, running } from "./state.ts";
import type { Output, Value } from "./values.ts";

/** A table, a key and a value, and what making a handle takes. */
const SLOTS_PER_LEVEL = 16;

export function makeStackRoom(): void {
  if (!lua.checkStack(running, SLOTS_PER_LEVEL)) throw new ScriptError("stack overflow");
}

/** Leaves nothing on the stack when `action` refuses its input, so that the caller can go on. */
export function restoringStack<T>(action: () => T): T {
  const top = lua.getTop(running);
  try {
    return action();
  } catch (error) {
    if (error instanceof ScriptError) lua.setTop(running, top);
    throw error;
  }
}

export class TableBuilder {
  readonly #L = running;
  /** Neighbouring objects tend to be alike, so the size of the last one at a depth saves regrowing the next. */
  readonly #lastSizes: number[] = [];
  #depth = 0;
  #deepest = 0;

  constructor(readonly nullValue: LuaRef, readonly arrayMetatable: LuaRef) {}

  scalar(value: Output): void {
    push(value ?? this.nullValue);
  }

  /** In place of a scalar: the member is left out. */
  nil(): void {
    lua.pushNil(this.#L);
  }

  key(name: string): void {
    lua.pushText(this.#L, name);
  }

  openArray(): void {
    this.#descend();
    lua.createTable(this.#L, 0, 0);
    this.mark(this.arrayMetatable);
  }

  openObject(): void {
    this.#descend();
    lua.createTable(this.#L, 0, this.#lastSizes[this.#depth] ?? 0);
  }

  /** Sets the metatable of the table being built. */
  mark(metatable: LuaRef): void {
    metatable.push();
    lua.setMetatable(this.#L, -2);
  }

  /** Also stores the table being built in `list`, and gives its identity. */
  hold(list: LuaRef, position: number): unknown {
    list.push();
    lua.pushValue(this.#L, -2);
    lua.rawSetIndex(this.#L, -2, position);
    lua.setTop(this.#L, -2);
    return lua.identity(this.#L, -1);
  }

  /** Stores the value just given at `position`, counted from 1. */
  endItem(position: number): void {
    lua.rawSetIndex(this.#L, -2, position);
  }

  /** Stores the key and value just given. */
  endMember(): void {
    lua.rawSet(this.#L, -3);
  }

  closeArray(): void {
    this.#depth--;
  }

  closeObject(size: number): void {
    this.#lastSizes[this.#depth--] = size;
  }

  finish(): Value {
    return pop();
  }

  #descend(): void {
    if (++this.#depth <= this.#deepest) return;
    this.#deepest = this.#depth;
    makeStackRoom();
  }
}

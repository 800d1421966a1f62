/**
 * References to Lua's tables, functions, userdata and threads.
 *
 * A reference is borrowed: it lasts until the host call that obtained it returns, waits included.
 * To hold one for longer, `keep` it.
 */
import type { Thread } from "./api.ts";
import { pop, push, read } from "./convert.ts";
import { lua, running } from "./state.ts";
import type { Output, Value } from "./values.ts";

const RELEASED = 0;
const freeSlots: number[] = [];
/** Lua itself uses the lowest integer keys of the registry. */
let nextSlot = 8;
let borrowed: LuaRef[] | undefined;

const collected = new FinalizationRegistry<number>(freeSlot);

/** Sets the list that new references join, and returns the previous one. */
export function borrowInto(list: LuaRef[] | undefined): LuaRef[] | undefined {
  const previous = borrowed;
  borrowed = list;
  return previous;
}

function freeSlot(slot: number): void {
  lua.pushNil(lua.mainThread);
  lua.rawSetIndex(lua.mainThread, lua.registryIndex, slot);
  freeSlots.push(slot);
}

export abstract class LuaRef {
  abstract readonly type: "table" | "function" | "userdata" | "thread";
  /** Equal for two references to the same value; usable as a `Map` key while one of them lasts. */
  readonly identity: unknown;
  #slot: number;
  #isKept = false;

  /** Refers to the value at `index` of the running thread. */
  constructor(index: number) {
    this.identity = lua.identity(running, index);
    this.#slot = freeSlots.pop() ?? nextSlot++;
    lua.pushValue(running, index);
    lua.rawSetIndex(running, lua.registryIndex, this.#slot);
    borrowed?.push(this);
  }

  /** Pushes the value on a thread, by default the running one. */
  push(L: Thread = running): void {
    if (this.#slot === RELEASED) throw new Error("internal error: a Lua value was used after its release");
    lua.rawGetIndex(L, lua.registryIndex, this.#slot);
  }

  /** A new reference that lasts until it is released or JavaScript collects it. */
  keep(): this {
    const outer = borrowInto(undefined);
    try {
      this.push();
      const kept = pop() as this;
      kept.#isKept = true;
      collected.register(kept, kept.#slot, kept);
      return kept;
    } finally {
      borrowInto(outer);
    }
  }

  /** Turns a kept reference back into one borrowed by the running host call. */
  handOver(): void {
    borrowed?.push(this);
  }

  release(): void {
    if (this.#slot === RELEASED) return;
    if (this.#isKept) collected.unregister(this);
    freeSlot(this.#slot);
    this.#slot = RELEASED;
  }
}

export class LuaFunction extends LuaRef {
  readonly type = "function";
}

export class LuaThread extends LuaRef {
  readonly type = "thread";
}

export class LuaUserdata extends LuaRef {
  readonly type = "userdata";
  /** The instance behind the handle. */
  readonly object: object;

  constructor(index: number) {
    super(index);
    this.object = lua.toObject(running, index);
  }
}

/** Access is raw, except in `lookup`. */
export class LuaTable extends LuaRef {
  readonly type = "table";

  get length(): number {
    return this.#using(() => lua.rawLength(running, -1));
  }

  get metatable(): LuaTable | undefined {
    return this.#using(() => lua.getMetatable(running, -1) ? pop() as LuaTable : undefined);
  }

  set metatable(metatable: Output) {
    this.#using(() => {
      push(metatable);
      lua.setMetatable(running, -2);
    });
  }

  get(key: Output): Value {
    this.push();
    push(key);
    lua.rawGet(running, -2);
    const value = read(-1);
    lua.setTop(running, -3);
    return value;
  }

  /** `t[key]`, with `__index`. */
  lookup(key: Output): Value {
    return this.#using(() => {
      push(key);
      lua.getTable(running, -2);
      return pop();
    });
  }

  set(key: Output, value: Output): void {
    this.#using(() => {
      push(key);
      push(value);
      lua.rawSet(running, -3);
    });
  }

  /** `t[1]`, `t[2]`, ... up to the first nil, or exactly `count` items, holes included. */
  list(count?: number): Value[] {
    return this.#using(() => {
      const items: Value[] = [];
      while (items.length !== count) {
        lua.rawGetIndex(running, -1, items.length + 1);
        const item = pop();
        if (item === undefined && count === undefined) break;
        items.push(item);
      }
      return items;
    });
  }

  /** Every key and value, in `next` order. */
  entries(): [Value, Value][] {
    return this.#using(() => {
      const entries: [Value, Value][] = [];
      lua.pushNil(running);
      while (lua.next(running, -2)) entries.push([read(-2), pop()]);
      return entries;
    });
  }

  #using<T>(action: () => T): T {
    this.push();
    const result = action();
    lua.setTop(running, -2);
    return result;
  }
}

/** `value` made to outlast the running host call. */
export function keep<T extends Value>(value: T): T {
  return value instanceof LuaRef ? value.keep() as T : value;
}

/** Gives up a kept value, which stays usable until the running host call returns. */
export function handOver<T extends Value>(value: T): T {
  if (value instanceof LuaRef) value.handOver();
  return value;
}

export function release(value: Value): void {
  if (value instanceof LuaRef) value.release();
}

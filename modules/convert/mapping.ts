/** The one mapping between Lua values and data, for the codecs, HTTP bodies, templates and logs. */
import {
  Argument,
  LuaRef,
  LuaUserdata,
  type Output,
  ScriptError,
  TableWithMetatable,
  type Value,
} from "../../runtime/binding/mod.ts";
import { decodeExact } from "../../runtime/bytes.ts";
import { LuaType } from "../../runtime/engine/api.ts";
import { push, read } from "../../runtime/engine/convert.ts";
import { lua, running } from "../../runtime/engine/state.ts";
import { type Data, type DataMap, failAt, type Key, type Path } from "./data.ts";
import { arrayMark, Null, nullSentinel, objectMark } from "./markers.ts";
import { makeStackRoom, restoringStack } from "./table_builder.ts";

export interface MappingOptions {
  /** Lets numbers, booleans and null be keys. */
  scalarKeys?: boolean;
}

/** Well within what the recursive encoders can take. */
const MAX_DEPTH = 500;
/** A few integer keys far apart can give a table an enormous length. */
const MAX_HOLES = 1_000_000;

/** Reads tables raw. Throws a `ScriptError` that says where in `value` the part with no data form is. */
export function fromLua(value: Value, { scalarKeys = false }: MappingOptions = {}): Data {
  return restoringStack(() => {
    push(value);
    return new Reader(scalarKeys).pop();
  });
}

export function toLua(data: Data): Output {
  if (data === null) return nullSentinel();
  if (Array.isArray(data)) return new TableWithMetatable(data.map(toLua), arrayMark());
  if (!(data instanceof Map)) return data;
  const table = new Map<Output, Output>();
  for (const [key, value] of data) table.set(toLua(key), toLua(value));
  return data.keys().some(isArrayIndex) ? new TableWithMetatable(table, objectMark()) : table;
}

/** Works on the stack, because a reference for each table of a large document would cost too much. */
class Reader {
  readonly #L = running;
  readonly #path: Path = [];
  readonly #openTables: unknown[] = [];

  constructor(readonly scalarKeys: boolean) {}

  pop(): Data {
    const data = lua.type(this.#L, -1) === LuaType.Table ? this.#table() : this.#scalar(read(-1));
    lua.setTop(this.#L, -2);
    return data;
  }

  #scalar(value: Value): Data {
    if (value instanceof Uint8Array) {
      return decodeExact(value) ?? this.#fail(`the string ${describe(value)} is not valid UTF-8`);
    }
    if (value === undefined || isNull(value)) return null;
    if (!(value instanceof LuaRef)) return value;
    const kind = value instanceof LuaUserdata ? `userdata (${describe(value)})` : value.type;
    return this.#fail(`unsupported value type: ${kind}`);
  }

  #table(): Data {
    const identity = lua.identity(this.#L, -1);
    if (this.#openTables.includes(identity)) this.#fail("recursive table detected");
    if (this.#openTables.push(identity) > MAX_DEPTH) {
      throw new ScriptError(`recursion limit exceeded: tables are nested over ${MAX_DEPTH} levels deep`);
    }
    makeStackRoom();
    const length = this.#arrayLength();
    const data = length === undefined ? this.#object() : this.#array(length);
    this.#openTables.pop();
    return data;
  }

  /** Undefined for an object. */
  #arrayLength(): number | undefined {
    if (lua.getMetatable(this.#L, -1)) {
      const mark = lua.identity(this.#L, -1);
      lua.setTop(this.#L, -2);
      if (mark === arrayMark().identity) return this.#highestIndex();
      if (this.scalarKeys && mark === objectMark().identity) return undefined;
    }
    return lua.rawLength(this.#L, -1) || undefined;
  }

  /** After `t[2] = nil` the length may be 1, which would silently drop the rest of a decoded array. */
  #highestIndex(): number {
    const L = this.#L;
    let highest = 0;
    for (lua.pushNil(L); lua.next(L, -2); lua.setTop(L, -2)) {
      if (lua.isInteger(L, -2)) highest = Math.max(highest, Number(lua.toInteger(L, -2)));
    }
    return highest;
  }

  #array(length: number): Data[] {
    const items: Data[] = [];
    let holes = 0;
    for (let index = 1; index <= length; index++) {
      lua.rawGetIndex(this.#L, -1, index);
      if (lua.type(this.#L, -1) === LuaType.Nil && ++holes > MAX_HOLES) {
        this.#fail(`an array has over ${MAX_HOLES} holes`);
      }
      items.push(this.#popAt(index));
    }
    return items;
  }

  #object(): DataMap {
    const members: DataMap = new Map();
    for (lua.pushNil(this.#L); lua.next(this.#L, -2);) {
      const key = this.#key(read(-2));
      members.set(key, this.#popAt(key));
    }
    return members;
  }

  #key(key: Value): Key {
    const isScalar = typeof key !== "object" || isNull(key);
    if (key instanceof Uint8Array || (this.scalarKeys && isScalar)) return this.#scalar(key) as Key;
    const allowed = this.scalarKeys ? "a string, number or boolean" : "a string";
    return this.#fail(`key must be ${allowed}, got ${describe(key)}`);
  }

  #popAt(step: Key): Data {
    this.#path.push(step);
    const data = this.pop();
    this.#path.pop();
    return data;
  }

  #fail(problem: string): never {
    failAt(problem, this.#path);
  }
}

function isArrayIndex(key: Key): boolean {
  return Number.isInteger(key) && Number(key) > 0;
}

function isNull(value: Value): boolean {
  return value instanceof LuaUserdata && value.object instanceof Null;
}

/** The value as an error message shows it. */
export function describe(value: Value): string {
  return new Argument(value, "").describe();
}

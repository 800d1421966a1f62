/** The one mapping between Lua values and data, for the codecs, HTTP bodies, templates and logs. */
import { decodeExact } from "../../runtime/base/mod.ts";
import {
  Argument,
  type Cursor,
  LuaRef,
  LuaUserdata,
  type Output,
  ScriptError,
  TableWithMetatable,
  type Value,
  walk,
} from "../../runtime/binding/mod.ts";
import { type Data, type DataMap, failAt, type Key, type Path } from "./data.ts";
import { arrayMark, Null, nullSentinel, objectMark } from "./markers.ts";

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
  return walk(value, (cursor) => new Reader(cursor, scalarKeys).read());
}

export function toLua(data: Data): Output {
  if (data === null) return nullSentinel();
  if (Array.isArray(data)) return new TableWithMetatable(data.map(toLua), arrayMark());
  if (!(data instanceof Map)) return data;
  const table = new Map<Output, Output>();
  for (const [key, value] of data) table.set(toLua(key), toLua(value));
  return data.keys().some(isArrayIndex) ? new TableWithMetatable(table, objectMark()) : table;
}

class Reader {
  readonly #path: Path = [];
  readonly #openTables: unknown[] = [];

  constructor(readonly cursor: Cursor, readonly scalarKeys: boolean) {}

  read(): Data {
    return this.cursor.isTable ? this.#table() : this.#scalar(this.cursor.value);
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
    const { identity } = this.cursor;
    if (this.#openTables.includes(identity)) this.#fail("recursive table detected");
    if (this.#openTables.push(identity) > MAX_DEPTH) {
      throw new ScriptError(`recursion limit exceeded: tables are nested over ${MAX_DEPTH} levels deep`);
    }
    const length = this.#arrayLength();
    const data = length === undefined ? this.#object() : this.#array(length);
    this.#openTables.pop();
    return data;
  }

  /** Undefined for an object. */
  #arrayLength(): number | undefined {
    const mark = this.cursor.metatableIdentity;
    // After `t[2] = nil` the length may be 1, which would silently drop the rest of a decoded array.
    if (mark !== undefined && mark === arrayMark().identity) return this.cursor.highestIndex;
    if (mark !== undefined && this.scalarKeys && mark === objectMark().identity) return undefined;
    return this.cursor.length || undefined;
  }

  #array(length: number): Data[] {
    const items: Data[] = [];
    let holes = 0;
    this.cursor.eachItem(length, (index, isHole) => {
      if (isHole && ++holes > MAX_HOLES) this.#fail(`an array has over ${MAX_HOLES} holes`);
      items.push(this.#readAt(index));
    });
    return items;
  }

  #object(): DataMap {
    const members: DataMap = new Map();
    this.cursor.eachEntry((name) => {
      const key = this.#key(name);
      members.set(key, this.#readAt(key));
    });
    return members;
  }

  #key(key: Value): Key {
    const isScalar = typeof key !== "object" || isNull(key);
    if (key instanceof Uint8Array || (this.scalarKeys && isScalar)) return this.#scalar(key) as Key;
    const allowed = this.scalarKeys ? "a string, number or boolean" : "a string";
    return this.#fail(`key must be ${allowed}, got ${describe(key)}`);
  }

  #readAt(step: Key): Data {
    this.#path.push(step);
    const data = this.read();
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

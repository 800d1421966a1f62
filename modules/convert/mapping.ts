/** The one mapping between Lua values and data, for the codecs, HTTP bodies, templates and logs. */
import { decodeExact } from "../../runtime/base/mod.ts";
import {
  Argument,
  type Cursor,
  LuaRef,
  type LuaTable,
  LuaUserdata,
  restoringStack,
  ScriptError,
  TableBuilder,
  toValue,
  type Value,
  walk,
  warnOnce,
} from "../../runtime/binding/mod.ts";
import { atPath, type Data, type DataMap, failAt, isScalar, type Key, type Path } from "./data.ts";
import { descend } from "./lineage.ts";
import { arrayMark, Null, nullSentinel, objectMark } from "./markers.ts";

export interface MappingOptions {
  /** Lets numbers, booleans and null be keys. */
  scalarKeys?: boolean;
  /** What to do about the other keys of an array, which are dropped. By default, nothing. */
  mixed?: "warn" | "raise";
}

/** Well within what the recursive encoders can take. */
const MAX_DEPTH = 500;
/** A few integer keys far apart can give a table an enormous length. */
const MAX_HOLES = 1_000_000;

/** Reads tables raw. Throws a `ScriptError` that says where in `value` the part with no data form is. */
export function fromLua(value: Value, options: MappingOptions = {}): Data {
  return walk(value, (cursor) => new Reader(cursor, options).read());
}

/** `onTable` is called while the builder stands on each new table. */
export function toLua(data: Data, onTable?: (builder: TableBuilder, data: Data) => void): Value {
  const builder = new TableBuilder(nullSentinel(), arrayMark());
  const build = (data: Data) => {
    if (isScalar(data)) return builder.scalar(data);
    if (Array.isArray(data)) {
      builder.openArray();
      data.forEach((item, i) => {
        build(item);
        builder.endItem(i + 1);
      });
      builder.closeArray();
    } else {
      builder.openObject();
      for (const [key, value] of data) {
        builder.scalar(key);
        build(value);
        builder.endMember();
      }
      if (data.keys().some((key) => typeof key !== "string")) builder.mark(objectMark());
      builder.closeObject(data.size);
    }
    onTable?.(builder, data);
  };
  return restoringStack(() => (build(data), builder.finish()));
}

/** Data given to a script to edit. Until the host call returns, it knows which table was which. */
export class LentData {
  readonly value: Value;
  readonly #origins = new Map<unknown, Data>();

  constructor(data: Data) {
    // A new table could get the identity of one that was collected.
    const held = toValue([]) as LuaTable;
    this.value = toLua(
      data,
      (builder, part) => this.#origins.set(builder.hold(held, this.#origins.size + 1), part),
    );
  }

  /** As `fromLua`, with each table's lineage. */
  readBack(value: Value, options: MappingOptions): Data {
    return walk(value, (cursor) => new Reader(cursor, options, this.#origins).read());
  }
}

class Reader {
  readonly #path: Path = [];
  readonly #openTables: unknown[] = [];
  #hasWarned = false;

  constructor(
    readonly cursor: Cursor,
    readonly options: MappingOptions,
    readonly origins?: Map<unknown, Data>,
  ) {}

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
    const mark = this.cursor.metatableIdentity;
    const isMapping = mark !== undefined && mark === objectMark().identity;
    const length = isMapping
      ? undefined
      : this.#arrayLength(mark !== undefined && mark === arrayMark().identity);
    const data = length === undefined ? this.#object(isMapping) : this.#array(length);
    this.#openTables.pop();
    const origin = this.origins?.get(identity);
    return origin ? descend(origin, data) : data;
  }

  /** Undefined for an object. */
  #arrayLength(isMarked: boolean): number | undefined {
    // After `t[2] = nil` the length may be 1, which would silently drop the rest of a decoded array.
    const length = isMarked ? this.cursor.highestIndex : this.cursor.length || undefined;
    if (length !== undefined && this.options.mixed) this.#checkUnmixed(length);
    return length;
  }

  #checkUnmixed(length: number): void {
    this.cursor.eachEntryOutside(length, (key) => {
      const isPackCount = describe(key) === '"n"' && !this.cursor.isTable && this.cursor.value === length;
      if (isPackCount) return;
      const problem = `a table has both array items and the key ${describe(key)}${atPath(this.#path)}`;
      if (this.options.mixed === "raise") {
        throw new ScriptError(`${problem}; it must be an array or a mapping`);
      }
      if (!this.#hasWarned) warnOnce(`${problem}; only the items are written`);
      this.#hasWarned = true;
    });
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

  /** A mapping that YAML gave may have any scalar keys, which the other formats write as strings. */
  #object(isMapping: boolean): DataMap {
    const { scalarKeys = false } = this.options;
    const members: DataMap = new Map();
    this.cursor.eachEntry((name) => {
      const scalar = this.#key(name, scalarKeys || isMapping);
      const key = scalarKeys ? scalar : String(scalar);
      if (isMapping && members.has(key)) {
        this.#fail(`two keys would both be written as ${JSON.stringify(key)}`);
      }
      members.set(key, this.#readAt(key));
    });
    return members;
  }

  #key(key: Value, takesScalars: boolean): Key {
    const isScalar = typeof key !== "object" || isNull(key);
    if (key instanceof Uint8Array || (takesScalars && isScalar)) return this.#scalar(key) as Key;
    const allowed = takesScalars ? "a string, number or boolean" : "a string";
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

function isNull(value: Value): boolean {
  return value instanceof LuaUserdata && value.object instanceof Null;
}

/** The value as an error message shows it. */
export function describe(value: Value): string {
  return new Argument(value, "").describe();
}

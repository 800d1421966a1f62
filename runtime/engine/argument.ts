/** An argument or option from a script, with the checks that word every type error the same way. */
import { decodeExact, decodeLossy, encode } from "../base/bytes.ts";
import { ScriptError } from "../base/errors.ts";
import { hidePasswords } from "../base/passwords.ts";
import { display, parseNumeral, typeOf } from "./convert.ts";
import { type Class, handleName } from "./handles.ts";
import { LuaFunction, LuaTable, LuaUserdata } from "./refs.ts";
import { Float, type Value } from "./values.ts";

/** A handle that stands for a path wherever a function takes one. */
export abstract class PathLike {
  abstract readonly text: string;
}

const SHOWN_BYTES = 80;
const SEARCHED_BYTES = 8192;

export class Argument {
  /** `label` names the value in errors: the argument's position, or words such as `option 'mode'`. */
  constructor(readonly value: Value, readonly label: number | string) {}

  /** Lua's `type`. */
  get type(): string {
    return typeOf(this.value);
  }

  get isNil(): boolean {
    return this.value === undefined;
  }

  get isTruthy(): boolean {
    return this.value !== undefined && this.value !== false;
  }

  /** Undefined for nil, as in `mode.optional?.integer() ?? 0o755`. */
  get optional(): this | undefined {
    return this.isNil ? undefined : this;
  }

  /** A string, or a number as `tostring` writes it. Never change the result. */
  bytes(): Uint8Array {
    if (this.value instanceof Uint8Array) return this.value;
    return this.type === "number" ? display(this.value) : this.expected("string");
  }

  /** As `bytes`, and it must be UTF-8. */
  text(): string {
    return decodeExact(this.bytes()) ?? this.fail(`${this.describe()} is not valid UTF-8`);
  }

  /** A string or a `Path`, as the script wrote it. `resolvePath` gives the form to hand to the OS. */
  path(): string {
    return this.asHandle(PathLike)?.text ??
      (this.type === "string" ? this.text() : this.expected("path or string"));
  }

  /** A number, or a string that Lua reads as one. */
  number(): number {
    const value = this.#numeric();
    return value instanceof Float ? value.value : Number(value);
  }

  /** A whole number within ±(2^53 - 1). `math.maxinteger` and `math.mininteger` stand for those ends. */
  integer(): number {
    const value = this.number();
    if (this.value === 2n ** 63n - 1n || this.value === -(2n ** 63n)) {
      return Math.sign(value) * Number.MAX_SAFE_INTEGER;
    }
    if (!Number.isInteger(value)) this.expected("integer");
    return Number.isSafeInteger(value) ? value + 0 : this.fail(`${this.describe()} is out of range`);
  }

  /** Only `true` or `false`. */
  boolean(): boolean {
    return typeof this.value === "boolean" ? this.value : this.expected("boolean");
  }

  table(): LuaTable {
    return this.value instanceof LuaTable ? this.value : this.expected("table");
  }

  function(): LuaFunction {
    return this.value instanceof LuaFunction ? this.value : this.expected("function");
  }

  handle<T extends object>(type: Class<T>): T {
    return this.asHandle(type) ?? this.expected(handleName(type));
  }

  asHandle<T extends object>(type: Class<T>): T | undefined {
    return this.value instanceof LuaUserdata && this.value.object instanceof type
      ? this.value.object
      : undefined;
  }

  /** As `handle`, but gives the Lua value rather than the instance. */
  userdata(type: Class<object>): LuaUserdata {
    this.handle(type);
    return this.value as LuaUserdata;
  }

  /** An entry of this options table. Nil has only nil entries; any other type is an error. */
  field(name: string): Argument {
    return new Argument(this.optional?.table().lookup(name), `option '${name}'`);
  }

  /** This argument if it is a table, else nil: for functions that ignore options of another type. */
  tableOrNil(): Argument {
    return this.value instanceof LuaTable ? this : new Argument(undefined, this.label);
  }

  /** The items of this array, up to the first nil. */
  items(): Argument[] {
    return this.table().list().map((item, i) => new Argument(item, `item ${i + 1} of ${this.#name}`));
  }

  /** The value for an error message: a quoted string, a number, or the kind of thing it is. */
  describe(): string {
    const value = this.value;
    if (value instanceof Uint8Array) {
      // Once it is cut, a password can no longer be recognised.
      const start = encode(hidePasswords(decodeLossy(value.subarray(0, SEARCHED_BYTES))));
      const shown = JSON.stringify(decodeLossy(start.subarray(0, SHOWN_BYTES)));
      return start.length > SHOWN_BYTES || value.length > SEARCHED_BYTES ? `${shown}...` : shown;
    }
    if (value instanceof LuaUserdata) return handleName(value.object.constructor as Class<object>);
    return this.type === "number" || this.type === "boolean" ? decodeLossy(display(value)) : this.type;
  }

  /** Raises `argument #1: expected <what>, got <this value>`. */
  expected(what: string): never {
    const showsType = ["string", "number", "boolean"].includes(this.type);
    return this.fail(`expected ${what}, got ${showsType ? `${this.type} ` : ""}${this.describe()}`);
  }

  /** Raises `argument #1: <problem>`. */
  fail(problem: string): never {
    throw new ScriptError(`${this.#name}: ${problem}`);
  }

  get #name(): string {
    return typeof this.label === "number" ? `argument #${this.label}` : this.label;
  }

  #numeric(): Value {
    if (this.type === "number") return this.value;
    const parsed = this.value instanceof Uint8Array ? parseNumeral(decodeLossy(this.value)) : undefined;
    return parsed ?? this.expected("number");
  }
}

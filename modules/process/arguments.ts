/** Reads and checks the values that scripts give to `ward.process`. */
import { decodeExact, parseDuration } from "../../runtime/base/mod.ts";
import { Argument, Float, LuaTable, ScriptError, type Value } from "../../runtime/binding/mod.ts";

/** The program and its arguments, which are varargs or one array. */
export function readArgv(program: Argument, rest: Argument[]): string[] {
  const list = rest.length === 1 && rest[0].value instanceof LuaTable ? rest[0].value : undefined;
  const values = list ? listWithHoles(list) : rest.map((argument) => argument.value);
  const words = values.map((value, index) => readWord(new Argument(value, index + 1)));
  return [readText(new Argument(program.value, "program")), ...words];
}

/** Holes are kept: stopping at one would run a command without the arguments after it. */
export function listWithHoles(list: LuaTable): Value[] {
  return list.list(list.entries().filter(([key]) => Number.isInteger(key) && (key as number) > 0).length);
}

function readWord(word: Argument): string {
  if (word.type === "string") return readText(word);
  if (word.type !== "number") {
    throw new ScriptError(`argument #${word.label} must be string or number, got ${word.describe()}`);
  }
  const number = word.value instanceof Float ? word.value.value : word.value as number | bigint;
  if (typeof number === "bigint" || Number.isInteger(number)) return BigInt(number).toString();
  return Number.isFinite(number) ? String(number) : word.text();
}

/** Text that the OS can pass to a program unchanged. */
export function readText(argument: Argument): string {
  const text = argument.text();
  return text.includes("\0") ? argument.fail(`${argument.describe()} contains a NUL byte`) : text;
}

export function readPath(argument: Argument): string {
  const path = argument.path();
  if (path === "") argument.fail("the path is empty");
  return path.includes("\0") ? argument.fail(`${argument.describe()} contains a NUL byte`) : path;
}

/** Errors name the variable but never show its value, which may be a secret. */
export function readVariable(key: Argument, value: Argument): [string, string] {
  const name = readText(key);
  if (name === "" || name.includes("=")) key.fail(`${key.describe()} is not a variable name`);
  const text = decodeExact(value.bytes());
  if (text === undefined) throw new ScriptError(`the value of ${name} is not valid UTF-8`);
  if (text.includes("\0")) throw new ScriptError(`the value of ${name} contains a NUL byte`);
  return [name, text];
}

/** The pairs of which both sides are strings. */
export function readVariables(table: Argument): [string, string][] {
  return table.table().entries()
    .filter((pair) => pair.every((side) => side instanceof Uint8Array))
    .map(([key, value]) => readVariable(new Argument(key, table.label), new Argument(value, table.label)));
}

export function readSwitch(argument: Argument): boolean | undefined {
  return argument.isNil || argument.type === "boolean"
    ? argument.value as boolean | undefined
    : argument.expected("boolean");
}

/** Milliseconds; zero for no timeout. */
export function readTimeout(argument: Argument): number {
  const refuse = (problem: string) => argument.fail(`timeout ${problem}, got ${argument.describe()}`);
  if (argument.isNil) return 0;
  if (argument.type === "number") {
    const seconds = argument.number();
    if (!Number.isFinite(seconds)) refuse("must be finite");
    if (seconds < 0) refuse("must be non-negative");
    if (!Number.isInteger(seconds)) refuse(`must be whole seconds or a duration such as "1.5s"`);
    return Math.min(seconds * 1000, Number.MAX_SAFE_INTEGER);
  }
  if (argument.type !== "string") refuse("expects number or duration string");
  const text = argument.text().trim();
  if (text === "") argument.fail("timeout cannot be empty");
  if (text.startsWith("-")) refuse("must be non-negative");
  const micros = text.startsWith("+") ? undefined : parseDuration(text);
  if (micros === undefined) argument.fail(`invalid duration ${argument.describe()}; write it like "1m30s"`);
  return Math.min(Math.ceil(Number(micros) / 1000), Number.MAX_SAFE_INTEGER);
}

export function readOkCodes(list: Argument): number[] {
  const codes = list.items().map((item) => item.integer());
  return codes.length > 0 ? codes : list.fail("the list of codes must not be empty");
}

/** Reads and checks the values that scripts give to `ward.process`. */
import { decodeExact, parseDuration } from "../../runtime/base/mod.ts";
import {
  Argument,
  type LuaTable,
  PathLike,
  ScriptError,
  type Value,
  warnOnce,
} from "../../runtime/binding/mod.ts";
import type { OutputFile } from "./command.ts";
import defer * as time from "../time/api.ts";

/** Holes are kept: stopping at one would run a command without the arguments after it. */
export function listWithHoles(list: LuaTable): Value[] {
  return list.list(list.entries().filter(([key]) => Number.isInteger(key) && (key as number) > 0).length);
}

export function isText(argument: Argument): boolean {
  return argument.type === "string" || argument.type === "number" ||
    argument.asHandle(PathLike) !== undefined;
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
  const text = value.asHandle(PathLike)?.text ?? decodeExact(value.bytes());
  if (text === undefined) throw new ScriptError(`the value of ${name} is not valid UTF-8`);
  if (text.includes("\0")) throw new ScriptError(`the value of ${name} contains a NUL byte`);
  return [name, text];
}

/** The pairs of a name and a value that `isTaken`. 0.x skips the others, so they only warn. */
export function readVariables(table: Argument, isTaken = isText): [string, string][] {
  return table.table().entries().flatMap((pair) => {
    const [key, value] = pair.map((side) => new Argument(side, table.label));
    if (key.type === "string" && isTaken(value)) return [readVariable(key, value)];
    const problem = key.type === "string" ? `its value is a ${value.type}` : "that is no name";
    warnOnce(`the variable ${key.describe()} is not passed to the command: ${problem}`);
    return [];
  });
}

export function readOutputFile(path: Argument, options: Argument): OutputFile {
  return { file: readPath(path), append: readSwitch(options.field("append")) ?? false };
}

export function readSwitch(argument: Argument): boolean | undefined {
  return argument.isNil || argument.type === "boolean"
    ? argument.value as boolean | undefined
    : argument.expected("boolean");
}

/** Milliseconds; zero for no timeout. 0.x refuses a fraction, so only what it lacks `takesFractions`. */
export function readTimeout(argument: Argument, takesFractions = false): number {
  const refuse = (problem: string) => argument.fail(`timeout ${problem}, got ${argument.describe()}`);
  if (argument.isNil) return 0;
  if (argument.type === "number") {
    const seconds = argument.number();
    if (!Number.isFinite(seconds)) refuse("must be finite");
    if (seconds < 0) refuse("must be non-negative");
    if (!takesFractions && !Number.isInteger(seconds)) {
      refuse(`must be whole seconds or a duration such as "1.5s"`);
    }
    return Math.min(Math.ceil(seconds * 1000), Number.MAX_SAFE_INTEGER);
  }
  const duration = argument.type === "userdata" ? argument.asHandle(time.Duration) : undefined;
  if (duration) {
    return duration.micros < 0n ? refuse("must be non-negative") : Math.ceil(duration.milliseconds);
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

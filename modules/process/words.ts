/** WORDS: the strings, numbers, `Path`s and arrays of them that make up a command. */
import { decodeLossy } from "../../runtime/base/mod.ts";
import {
  Argument,
  Float,
  LuaFunction,
  LuaTable,
  PathLike,
  ScriptError,
  type Value,
  warnOnce,
} from "../../runtime/binding/mod.ts";
import { shellWords } from "../../runtime/stdio/mod.ts";
import { isText, listWithHoles, readText } from "./arguments.ts";
import { Cmd, Runnable } from "./command.ts";
import { describeStages } from "./command_line.ts";

const MAX_DEPTH = 200;

export function readWords(args: readonly Argument[]): string[] {
  return spliced(args).map(readWord);
}

/** A Cmd in first place is extended by the rest. A Pipeline stands alone. */
export function readCommand(args: readonly Argument[]): Runnable {
  const [first, ...rest] = spliced(args);
  if (!first) throw new ScriptError("there is no program to run");
  const given = runnableIn(first);
  if (!given) return Cmd.of([first, ...rest].map(readWord));
  if (rest.length === 0) return given;
  return given instanceof Cmd
    ? given.extended(rest.map(readWord))
    : rest[0].fail("a Pipeline takes no more words; give them to one of its commands");
}

/** As 0.x does, it counts positions from after the program, and takes a lone array for the list of arguments. */
export function readProgramAndWords(program: Argument, rest: readonly Argument[]): Runnable {
  const first = new Argument(program.value, "program");
  if (!first.isTruthy || first.value === true) first.expected("string");
  const list = rest.length === 1 && rest[0].value instanceof LuaTable ? rest[0].value : undefined;
  const field = list && namedKeyIn(list);
  if (field) {
    warnOnce(`process.cmd: the key ${field.describe()} among the arguments is ignored; settings are methods`);
  }
  const values = list ? listWithHoles(list) : rest.map(({ value }) => value);
  return readCommand([first, ...values.map((value, index) => new Argument(value, index + 1))]);
}

/** A line for `sh`. A command in first place must be one that such a line can say in full. */
export function quoteWords(args: readonly Argument[]): string {
  const words = spliced(args);
  if (words.length === 0 || !runnableIn(words[0])) return shellWords(words.map(readWord));
  const { stages } = readCommand(words);
  if (
    stages.some(({ env, input, middleware }) =>
      env || middleware || input === "null" || (input && "data" in input)
    )
  ) {
    words[0].fail("a command with variables, middleware or stdin data cannot be quoted");
  }
  return describeStages(stages);
}

/** The command itself, or the one behind a stand-in from `wardlib.tools.with`, with its middleware. */
function runnableIn(word: Argument): Runnable | undefined {
  const wrapping = wrappingOf(word.value);
  if (!wrapping) return word.asHandle(Runnable);
  const fn = wrapping.get("middleware");
  const target = runnableIn(new Argument(wrapping.get("target"), word.label));
  if (!target || !(fn instanceof LuaFunction)) return undefined;
  const kept = fn.keep();
  return target.withEachStage((stage) => ({ middleware: [kept, ...stage.middleware ?? []] }));
}

function wrappingOf(value: Value): LuaTable | undefined {
  const wrapping = value instanceof LuaTable ? value.metatable?.get("wrapping") : undefined;
  return wrapping instanceof LuaTable ? wrapping : undefined;
}

function spliced(args: readonly Argument[], words: Argument[] = [], depth = 0): Argument[] {
  if (depth > MAX_DEPTH) throw new ScriptError(`an array holds itself, or is more than ${MAX_DEPTH} deep`);
  for (const word of args) {
    if (word.value instanceof LuaTable && !wrappingOf(word.value)) spliced(itemsOf(word), words, depth + 1);
    else words.push(word);
  }
  return words;
}

/** A named field raises, as it is an option that would be lost. */
function itemsOf(array: Argument): Argument[] {
  const name = nameOf(array);
  const field = namedKeyIn(array.table());
  if (field) {
    array.fail(
      `expected an array of words, got a table with the key ${field.describe()}; settings are methods, as in cmd(...):cwd(dir):run()`,
    );
  }
  const items = listWithHoles(array.table());
  const packedCount = array.table().get("n");
  if (typeof packedCount === "number" && packedCount > items.length) items.push(undefined);
  return items.map((item, index) => new Argument(item, `item ${index + 1} of ${name}`));
}

/** Other than the `n` of `table.pack`. */
function namedKeyIn(array: LuaTable): Argument | undefined {
  const isCount = (key: Value) => key instanceof Uint8Array && decodeLossy(key) === "n";
  const entry = array.entries().find(([key]) => !Number.isInteger(key) && !isCount(key));
  return entry && new Argument(entry[0], "key");
}

function readWord(word: Argument): string {
  if (!isText(word)) {
    const hint = word.asHandle(Runnable) ? "; a command can only come first" : "";
    throw new ScriptError(`${nameOf(word)} must be string or number, got ${word.describe()}${hint}`);
  }
  const path = word.asHandle(PathLike)?.text;
  if (path !== undefined) {
    return path.isWellFormed() && !path.includes("\0")
      ? path
      : word.fail("the path is not UTF-8, or has a NUL");
  }
  if (word.type === "string") return readText(word);
  const number = word.value instanceof Float ? word.value.value : word.value as number | bigint;
  if (typeof number === "bigint" || Number.isInteger(number)) return BigInt(number).toString();
  return Number.isFinite(number) ? String(number) : word.text();
}

function nameOf({ label }: Argument): string {
  return typeof label === "number" ? `argument #${label}` : label;
}

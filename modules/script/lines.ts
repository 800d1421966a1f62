/** Makes sure that a text file has, or lacks, some lines. */
import { concatBytes, decodeLossy, encode } from "../../runtime/base/mod.ts";
import {
  type Argument,
  type HostFunction,
  invoke,
  LuaError,
  type LuaTable,
  registry,
  ScriptError,
  type Steps,
  warnOnce,
} from "../../runtime/binding/mod.ts";
import type { LineEdit } from "../fs/api.ts";
import { targetOf } from "./files.ts";
import defer * as fs from "../fs/api.ts";

/** What means something else in a Lua pattern than to `grep`, and so would match nothing without a word. */
const FOREIGN_SYNTAX: [sign: RegExp, advice: string][] = [
  [/[\w -]-/, "for a hyphen, write %-"],
  [/\\[dsw.]/, "% escapes, as in %d, %s and %., and a backslash does not"],
];

export const functions: Record<string, HostFunction> = {
  ensure_line(path, line, options) {
    const [wanted, pattern] = [oneLine(line), patternOf(options.field("replace"))];
    return editing("ensure_line", path, function* (lines) {
      const [first, ...later] = pattern ? yield* matching(lines, pattern) : [];
      if (first === undefined) {
        return lines.some((it) => fs.isSameLine(it, wanted)) ? lines : [...lines, wanted];
      }
      return without(lines.with(first, wanted), later);
    });
  },

  remove_lines(path, pattern) {
    const unwanted = patternOf(pattern)!;
    return editing("remove_lines", path, function* (lines) {
      return without(lines, yield* matching(lines, unwanted));
    });
  },

  ensure_block(path, name, text, options) {
    const comment = options.field("comment").optional;
    const [begin, end] = ["BEGIN", "END"].map((word) =>
      concatBytes([comment ? oneLine(comment) : "#", ` ${word} `, oneLine(name)])
    );
    if (name.text().trim() === "") name.fail("a block needs a name");
    const body = text.value === false ? undefined : fs.linesOf(text.bytes());
    if (body && [begin, end].some((marker) => placesOf(marker, body).length > 0)) {
      text.fail("the text holds one of the block's own markers");
    }
    // deno-lint-ignore require-yield -- the other changes call into Lua
    return editing("ensure_block", path, function* (lines) {
      const found = blockIn(lines, begin, end);
      if (!found) return body ? [...lines, begin, ...body, end] : lines;
      const [first, last] = found;
      return body
        ? [...lines.slice(0, first + 1), ...body, ...lines.slice(last)]
        : lines.toSpliced(first, last + 1 - first);
    });
  },
};

function editing(name: string, argument: Argument, edit: LineEdit): Steps<boolean> {
  const path = targetOf(argument);
  return fs.change(`script.${name}`, [path], {}, (resolved) => fs.editLines(resolved, edit));
}

function oneLine(line: Argument): Uint8Array {
  const bytes = line.bytes();
  return encode("\r\n").some((end) => bytes.includes(end))
    ? line.fail(`${line.describe()} is more than one line`)
    : bytes;
}

function patternOf(pattern: Argument): Uint8Array | undefined {
  if (pattern.isNil) return undefined;
  const bytes = pattern.type === "string" ? pattern.bytes() : pattern.expected("string");
  if (bytes.length === 0) pattern.fail('an empty pattern matches every line; for empty lines, write "^$"');
  // Without its escapes and sets, in which these characters are no mistake.
  const bare = decodeLossy(bytes).replace(/%.|\[\^?\]?(?:%.|[^\]%])*\]/gs, "%");
  const advice = FOREIGN_SYNTAX.find(([sign]) => sign.test(bare))?.[1];
  if (advice) warnOnce(`${pattern.describe()} is a Lua pattern: ${advice}`);
  return bytes;
}

/** The indices of the lines in which Lua's `string.find` finds `pattern`. */
function* matching(lines: readonly Uint8Array[], pattern: Uint8Array): Steps<number[]> {
  const find = ((registry().get("_LOADED") as LuaTable).get("string") as LuaTable).get("find");
  const found: number[] = [];
  try {
    for (const [index, line] of lines.entries()) {
      if ((yield* invoke(find, [line, pattern]))[0] !== undefined) found.push(index);
    }
  } catch (error) {
    const reason = error instanceof LuaError && error.value instanceof Uint8Array && decodeLossy(error.value);
    throw reason && /pattern|capture/.test(reason)
      ? new ScriptError(`"${decodeLossy(pattern)}": ${reason}`)
      : error;
  }
  return found;
}

function without(lines: readonly Uint8Array[], indices: readonly number[]): Uint8Array[] {
  const dropped = new Set(indices);
  return lines.filter((_, index) => !dropped.has(index));
}

/** An editor may have indented a marker, or left a space after it. */
function placesOf(marker: Uint8Array, lines: readonly Uint8Array[]): number[] {
  const text = decodeLossy(marker).trim();
  return lines.flatMap((line, index) => decodeLossy(line).trim() === text ? index : []);
}

function blockIn(
  lines: readonly Uint8Array[],
  begin: Uint8Array,
  end: Uint8Array,
): [number, number] | undefined {
  const [begins, ends] = [placesOf(begin, lines), placesOf(end, lines)];
  if (begins.length + ends.length === 0) return undefined;
  if (begins.length === 1 && ends.length === 1 && begins[0] < ends[0]) return [begins[0], ends[0]];
  const where = (marker: Uint8Array, places: number[]) =>
    `'${decodeLossy(marker)}' is ${
      places.length === 0
        ? "missing"
        : `on line${places.length > 1 ? "s" : ""} ${places.map((it) => it + 1).join(" and ")}`
    }`;
  throw new ScriptError(
    `the markers do not make one block: ${where(begin, begins)}, and ${where(end, ends)}`,
  );
}

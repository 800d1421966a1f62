/** The formats of `read` and `lines`. */
import { decodeLossy } from "../../../runtime/base/mod.ts";
import { Multiple, type Steps, type Value } from "../../../runtime/binding/mod.ts";
import type { ByteQueue } from "../../../runtime/stdio/input/mod.ts";
import { parseNumeral } from "../../../runtime/stdlib/mod.ts";
import type { Arguments } from "../arguments.ts";
import type { LuaFile, Reader } from "./file.ts";

/** A letter, or a count of bytes. */
export type Format = "n" | "l" | "L" | "a" | number;

const MAX_NUMERAL_BYTES = 200;
/** As much as could be the start of a numeral. Lua takes all that, even if it then proves not to be one. */
const NUMERAL_START =
  /^[+-]?(?:0[xX](?:(?:[\da-fA-F]+\.?[\da-fA-F]*|\.[\da-fA-F]+)(?:[pP][+-]?\d*)?|\.)?|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d*)?|\.)?/;

/** The formats from `first` on; a line if there are none. */
export function formatsOf(args: Arguments, first: number): Format[] {
  const formats: Format[] = [];
  for (let position = first; position <= args.count; position++) {
    if (args.at(position)!.type === "number") {
      const count = args.integer(position);
      formats.push(count < 0n ? args.fail(position, "invalid format") : Number(count));
    } else formats.push(letterOf(args.string(position).bytes()) ?? args.fail(position, "invalid format"));
  }
  return formats.length > 0 ? formats : ["l"];
}

/** Lua 5.1 wrote a `*` first, and only the first letter counts. */
export function letterOf(format: Uint8Array): Exclude<Format, number> | undefined {
  const letter = String.fromCharCode(format[format[0] === 0x2a ? 1 : 0]);
  return letter === "l" || letter === "n" || letter === "a" || letter === "L" ? letter : undefined;
}

/** One value for each format, up to and including the first nil. */
export function* readFormats(file: LuaFile, formats: readonly Format[]): Steps<Multiple> {
  const reader = file.reader();
  const values: Value[] = [];
  for (const format of formats) {
    values.push(yield* readOne(reader, format));
    if (values.at(-1) === undefined) break;
  }
  return new Multiple(values);
}

/** A line or a count of bytes, if all of it has been read ahead. */
export function takeHeld(queue: ByteQueue | undefined, format: Format | undefined): Uint8Array | undefined {
  if (!queue) return undefined;
  if (typeof format === "number") {
    return queue.held > 0 && queue.held >= format ? queue.take(format) : undefined;
  }
  if ((format !== "l" && format !== "L") || !queue.hasLine()) return undefined;
  const size = queue.lineSize();
  return queue.take(size, format === "l" ? size - 1 : size);
}

function* readOne(reader: Reader, format: Format): Steps<Value> {
  if (format === "n") return yield* readNumber(reader);
  const { queue } = reader;
  yield* reader.gather(
    typeof format === "number" ? () => queue.held >= (format || 1) : () => format !== "a" && queue.hasLine(),
  );
  return takeHeld(queue, format) ?? (queue.held > 0 || format === "a" ? queue.take(queue.held) : undefined);
}

function* readNumber(reader: Reader): Steps<Value> {
  const { queue } = reader;
  let text = "";
  yield* reader.gather(() => {
    const held = queue.peekAll();
    let start = 0;
    while (held[start] === 0x20 || (held[start] >= 0x09 && held[start] <= 0x0d)) start++;
    queue.take(start);
    let end = start;
    while (held[end] > 0x20 && end - start <= MAX_NUMERAL_BYTES) end++;
    text = NUMERAL_START.exec(decodeLossy(held.subarray(start, end)))![0];
    return text.length < queue.held || text.length > MAX_NUMERAL_BYTES;
  });
  queue.take(Math.min(text.length, MAX_NUMERAL_BYTES));
  return text.length > MAX_NUMERAL_BYTES ? undefined : parseNumeral(text);
}

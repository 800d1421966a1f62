/** What the functions of `io` and the methods of a file have in common. */
import { concatBytes } from "../../../runtime/base/mod.ts";
import {
  display,
  type HostResult,
  NOTHING,
  type Output,
  PlainError,
  type Steps,
  type Value,
} from "../../../runtime/binding/mod.ts";
import { type QuickArguments, QuickFunction } from "../../../runtime/stdlib/mod.ts";
import type { Arguments } from "../arguments.ts";
import { failureOf, reporting } from "../results.ts";
import type { LuaFile } from "./file.ts";
import { type Format, formatsOf, letterOf, readFormats, takeHeld } from "./formats.ts";
import type { FileHandle } from "./handle.ts";

const MAX_LINE_FORMATS = 250;

export function read(file: LuaFile, args: Arguments): HostResult {
  const formats = formatsOf(args, 1);
  return reporting(() => readFormats(file, formats));
}

/** The shortcut of `read`, whose formats start at `first`. */
export function readHeld(file: LuaFile | undefined, args: QuickArguments, first: number): Output {
  if (!file || file.isClosed || args.count() > first) return undefined;
  if (args.count() < first) return takeHeld(file.readAhead(), "l");
  const format = args.scalar(first);
  const isCount = typeof format === "number" && Number.isSafeInteger(format) && format >= 0;
  return takeHeld(
    file.readAhead(),
    isCount ? format : format instanceof Uint8Array ? letterOf(format) : undefined,
  );
}

export function write(file: LuaFile, args: Arguments, result: Output): HostResult {
  const pieces = Array.from({ length: args.count }, (_, i) => writtenForm(args.string(i + 1).value));
  return reporting(function* () {
    const bytes = pieces.length === 1 ? pieces[0] : concatBytes(pieces);
    if (bytes.length > 0) yield* file.write(bytes) ?? [];
    return result;
  });
}

/** The shortcut of `write`, whose data starts at `first`. Returns whether the file has taken it. */
export function holdWrite(file: LuaFile | undefined, args: QuickArguments, first: number): boolean {
  if (!file?.hold || file.isClosed) return false;
  const pieces: Uint8Array[] = [];
  for (let position = first, last = args.count(); position <= last; position++) {
    const value = args.scalar(position);
    if (value === undefined) return false;
    pieces.push(writtenForm(value));
  }
  return file.hold(pieces);
}

/** Unlike `tostring`, `write` adds no `.0` to a whole float. */
function writtenForm(value: Value): Uint8Array {
  if (value instanceof Uint8Array) return value;
  const text = display(value);
  return text.at(-1) === 0x30 && text.at(-2) === 0x2e ? text.subarray(0, -2) : text;
}

export function flush(file: LuaFile): HostResult {
  return reporting(() => (file.flush(), true));
}

export function close(file: LuaFile): HostResult {
  return reporting(() => file.close());
}

export function lineFormats(args: Arguments, first: number): Format[] {
  if (args.count - first >= MAX_LINE_FORMATS) args.fail(MAX_LINE_FORMATS + 2, "too many arguments");
  return formatsOf(args, first);
}

/** The iterator of `lines`. It holds the handle, so the file lasts as long as it does. */
export function lines(handle: FileHandle, formats: readonly Format[], closesAtEnd: boolean): Output {
  const onlyFormat = formats.length === 1 ? formats[0] : undefined;
  function* next(): Steps<HostResult> {
    const { file } = handle;
    if (file.isClosed) throw new PlainError("file is already closed");
    try {
      const results = yield* readFormats(file, formats);
      if (results.values[0] !== undefined) return results;
      if (closesAtEnd) file.close();
      return NOTHING;
    } catch (error) {
      throw new PlainError(failureOf(error).text);
    }
  }
  return new QuickFunction(
    "lines",
    next,
    () => handle.file.isClosed ? undefined : takeHeld(handle.file.readAhead(), onlyFormat),
  );
}

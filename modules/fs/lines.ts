/** Text files as lines, and edits of them that keep the encoding and each line's own end. */
import {
  concatBytes,
  readSavedText,
  requireUtf8,
  startsWithBytes,
  writeSavedText,
} from "../../runtime/base/mod.ts";
import type { Steps } from "../../runtime/binding/mod.ts";
import { FileFailure, naming, statTarget } from "../../runtime/files/mod.ts";
import { until } from "../../runtime/tasks/mod.ts";
import { readFile } from "./read.ts";
import { writeIfChanged } from "./write.ts";

const [LINE_FEED, CARRIAGE_RETURN] = [0x0a, 0x0d];
const NO_BYTES = new Uint8Array();

export type LineEdit = (lines: readonly Uint8Array[]) => Steps<readonly Uint8Array[]>;

/** Ends when the edit that was last to start does. Tasks take turns, or one's write would undo another's. */
let lastEdit: { isOver: boolean; wakeNext?(): void } = { isOver: true };

/** Without their ends: LF, CRLF or, where there is no LF, CR. */
export function linesOf(bytes: Uint8Array): Uint8Array[] {
  const lineEnd = bytes.includes(LINE_FEED) ? LINE_FEED : CARRIAGE_RETURN;
  const lines: Uint8Array[] = [];
  for (let start = 0, end; start < bytes.length; start = end + 1) {
    end = bytes.indexOf(lineEnd, start);
    if (end < 0) end = bytes.length;
    lines.push(bytes.subarray(start, end > start && bytes[end - 1] === CARRIAGE_RETURN ? end - 1 : end));
  }
  return lines;
}

export function isSameLine(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && startsWithBytes(a, b);
}

/** `path` is ready for the OS. A missing file has no lines. Returns whether the file was changed. */
export function* editLines(path: string, edit: LineEdit): Steps<boolean> {
  const [previous, turn] = [lastEdit, lastEdit = { isOver: false } as typeof lastEdit];
  const end = () => (turn.isOver = true, turn.wakeNext?.());
  try {
    const watch = (wake: () => void) => (previous.wakeNext = wake, () => {});
    yield* until({ what: "another task's edit", needsTask: true, ready: () => previous.isOver, watch });
    return yield* editNow(path, edit);
  } finally {
    if (previous.isOver) end();
    else previous.wakeNext = end;
  }
}

function* editNow(path: string, edit: LineEdit): Steps<boolean> {
  const info = statTarget(path);
  if (info && !info.isFile && !info.isDirectory) throw new FileFailure(`${path}: not a regular file`);
  const content = info ? yield* readFile(path) : NO_BYTES;
  const saved = naming(path, () => readSavedText(content));
  const { bytes } = saved;
  const lines = linesOf(bytes);
  const wanted = yield* edit(lines);
  if (wanted.length === lines.length && wanted.every((line, i) => isSameLine(line, lines[i]))) return false;

  const offset = (line: Uint8Array | undefined) => line ? line.byteOffset - bytes.byteOffset : bytes.length;
  const ends = new Map(
    lines.map((line, i) => [line, bytes.subarray(offset(line) + line.length, offset(lines[i + 1]))]),
  );
  const usualEnd = ends.get(lines[0])?.length ? ends.get(lines[0])! : "\n";
  const text = concatBytes(wanted.flatMap((line, i) => {
    const own = ends.get(line);
    return [line, own && (own.length > 0 || i === wanted.length - 1) ? own : usualEnd];
  }));
  // Bytes in a legacy encoding stay as they are.
  const encoded = saved.encoding === "utf-8"
    ? concatBytes([writeSavedText("", saved), text])
    : writeSavedText(requireUtf8(text), saved);
  return yield* writeIfChanged(path, encoded, {});
}

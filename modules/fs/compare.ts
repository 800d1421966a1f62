/** Whether a regular file has some content already. One that cannot be read is taken to differ. */
import type { Steps } from "../../runtime/binding/mod.ts";
import { ifPossible } from "../../runtime/files/mod.ts";
import { checkpoint } from "../../runtime/tasks/mod.ts";

const PIECE_BYTES = 1 << 16;

/** Gives the next piece, which is short only at the end. */
type Reader = () => Uint8Array | undefined;

/** Shared, as no task runs between the reading of two pieces and their comparison. */
const buffers = [new Uint8Array(PIECE_BYTES), new Uint8Array(PIECE_BYTES)];

export function* holds(path: string, info: Deno.FileInfo, bytes: Uint8Array): Steps<boolean> {
  // The files of /proc and /sys have no blocks, and sizes that mean nothing.
  if (info.size !== bytes.length && info.blocks !== 0) return false;
  using file = ifPossible(() => Deno.openSync(path));
  let at = 0;
  return file !== undefined && (yield* agree(readerOf(file, 0), () => bytes.subarray(at, at += PIECE_BYTES)));
}

export function* haveSameContent(
  from: string,
  source: Deno.FileInfo,
  to: string,
  target: Deno.FileInfo,
): Steps<boolean> {
  if (source.size !== target.size && source.blocks !== 0) return false;
  using original = Deno.openSync(from);
  using copy = ifPossible(() => Deno.openSync(to));
  return copy !== undefined && (yield* agree(readerOf(original, 0), readerOf(copy, 1)));
}

function readerOf(file: Deno.FsFile, slot: number): Reader {
  const buffer = buffers[slot];
  return () =>
    ifPossible(() => {
      let size = 0;
      for (let count; size < buffer.length && (count = file.readSync(buffer.subarray(size)));) size += count;
      return buffer.subarray(0, size);
    });
}

function* agree(left: Reader, right: Reader): Steps<boolean> {
  for (;;) {
    const [a, b] = [left(), right()];
    if (!a || a.length !== b?.length) return false;
    for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
    if (a.length < PIECE_BYTES) return true;
    yield* checkpoint();
  }
}

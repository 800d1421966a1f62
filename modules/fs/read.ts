import { decodeExact } from "../../runtime/base/mod.ts";
import type { Steps } from "../../runtime/binding/mod.ts";
import { blaming, FileFailure, resolvePath } from "../../runtime/files/mod.ts";
import { MemoryReservation } from "../../runtime/run/mod.ts";
import { readChunks } from "./stream.ts";

const MAX_BYTES = 2 ** 30;
const PIECE_BYTES = 1 << 16;

/** As `readFile`, for a path as the script wrote it, which a failure names. */
export function* readNamed(path: string): Steps<Uint8Array> {
  try {
    return yield* readFile(resolvePath(path));
  } catch (error) {
    throw blaming(path, error);
  }
}

/** The whole content, counted against the memory limit while it is gathered. */
export function* readFile(path: string): Steps<Uint8Array> {
  const reservation = new MemoryReservation();
  let content = new Uint8Array();
  let size = 0;
  const makeRoom = (needed: number) => {
    if (needed > MAX_BYTES) throw new FileFailure(`${path}: larger than the limit of 1 GiB`);
    if (needed <= content.length) return;
    const larger = new Uint8Array(Math.min(Math.max(needed, 2 * size), MAX_BYTES));
    larger.set(content.subarray(0, size));
    content = larger;
  };
  const add = (chunk: Uint8Array) => {
    reservation.grow(chunk.length);
    makeRoom(size + chunk.length);
    content.set(chunk, size);
    size += chunk.length;
  };
  try {
    yield* readChunks(path, add, makeRoom);
    return content.subarray(0, size);
  } finally {
    reservation.release();
  }
}

/** Checked piece by piece: a large file would not fit in one JavaScript string. */
export function isUtf8(bytes: Uint8Array): boolean {
  for (let start = 0, end; start < bytes.length; start = end) {
    end = start + PIECE_BYTES;
    // A character has at most three bytes after its first.
    for (let i = 0; i < 3 && (bytes[end] & 0xc0) === 0x80; i++) end--;
    if (decodeExact(bytes.subarray(start, end)) === undefined) return false;
  }
  return true;
}

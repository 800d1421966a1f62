import type { Steps } from "../../runtime/binding/mod.ts";
import { concatBytes, decodeExact } from "../../runtime/bytes.ts";
import { MemoryReservation } from "../../runtime/run/limits.ts";
import { FileFailure } from "./failure.ts";
import { readChunks } from "./stream.ts";

const MAX_BYTES = 2 ** 30;
const PIECE_BYTES = 1 << 16;

/** The whole content, counted against the memory limit while it is gathered. */
export function* readFile(path: string): Steps<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const reservation = new MemoryReservation();
  let size = 0;
  try {
    yield* readChunks(path, (chunk) => {
      if ((size += chunk.length) > MAX_BYTES) {
        throw new FileFailure(`${path}: larger than the limit of 1 GiB`);
      }
      reservation.grow(chunk.length);
      chunks.push(chunk.slice());
    });
    return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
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

/**
 * Deno's stdout has a line buffer that it flushes on every write. When a non-blocking pipe is full, the flush fails
 * after some bytes were taken, and writing them again would double them. These pieces never fail halfway.
 */
import { isWouldBlock, type SyncWriter, untilAccepted } from "../base/write_fully.ts";

/** A pipe takes up to this much whole or not at all. */
const ATOMIC_BYTES = 4096;
/** An unfinished line shorter than this goes through the buffer. */
const BUFFER_BYTES = 1024;
const NEWLINE = 0x0a;

export const realStdout: SyncWriter = {
  writeSync(bytes) {
    const start = bytes.length > ATOMIC_BYTES ? bytes.subarray(0, ATOMIC_BYTES) : bytes;
    const end = start.lastIndexOf(NEWLINE) + 1 || start.length;
    const piece = end < start.length ? start.subarray(0, end) : start;
    try {
      return Deno.stdout.writeSync(piece);
    } catch (error) {
      const isBuffered = end < BUFFER_BYTES && piece[end - 1] !== NEWLINE;
      if (!isBuffered || !isWouldBlock(error)) throw error;
      untilAccepted(() => Deno.stdout.writeSync(new Uint8Array(0)));
      return end;
    }
  },
};

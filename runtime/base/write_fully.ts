import { errorCode } from "./errors.ts";

/** What a shell reports for a program that died of SIGPIPE. */
export const BROKEN_PIPE_STATUS = 141;

export interface SyncWriter {
  writeSync(bytes: Uint8Array): number;
}

/** Returns once every byte is out, even on a pipe that another process has made non-blocking. */
export function writeFully(writer: SyncWriter, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    done += untilAccepted(() => writer.writeSync(done === 0 ? bytes : bytes.subarray(done)));
  }
}

/** Tries `write` again for as long as a non-blocking descriptor has no room. */
export function untilAccepted(write: () => number): number {
  while (true) {
    try {
      return write();
    } catch (error) {
      if (!isWouldBlock(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function isWouldBlock(error: unknown): boolean {
  return errorCode(error) === "EAGAIN" || error instanceof Deno.errors.WouldBlock;
}

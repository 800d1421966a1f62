/** Where quiet commands write. Only the end is kept. */
import { concatBytes } from "../../runtime/base/mod.ts";
import { canSuspend } from "../../runtime/binding/mod.ts";
import {
  canPoll,
  type Ends,
  isReadable,
  openPipe,
  openScratchFile,
  whenReady,
} from "../../runtime/os/mod.ts";
import { SHOWN_OUTPUT_BYTES } from "./result.ts";

const CHUNK_BYTES = 65_536;
/** Enough to empty the largest pipe, and no more, since a daemon may go on filling it. */
const READS_AT_ONCE = 16;

let chunk: Uint8Array | undefined;

/**
 * A pipe, or a file where nothing could empty a pipe. Nobody waits for the pipe's end, so a quiet command that
 * leaves a daemon behind returns as it would with its output shown.
 */
export class HeldOutput {
  readonly #isPipe = canSuspend() && canPoll();
  readonly #ends: Ends = this.#isPipe ? openPipe()! : openScratchFile();
  readonly #closing = new AbortController();
  #tail: Uint8Array = new Uint8Array();

  constructor() {
    if (this.#isPipe) this.#keepEmptying();
  }

  get fd(): number {
    return this.#ends.writer.fd;
  }

  tail(): Uint8Array {
    this.#collect();
    return this.#tail;
  }

  /** A pipe is read on until the last child has let go of it. */
  close(): void {
    this.#ends.writer.close();
    this.#collect();
    if (!this.#isPipe) this.#closeReader();
  }

  async #keepEmptying(): Promise<void> {
    const { signal } = this.#closing;
    while (!signal.aborted) {
      await whenReady(this.#ends.reader.fd, "read", signal);
      this.#collect();
    }
  }

  #collect(): void {
    const { reader } = this.#ends;
    for (let reads = 0; !this.#closing.signal.aborted; reads++) {
      if (this.#isPipe && (reads === READS_AT_ONCE || !isReadable(reader.fd))) return;
      const count = reader.readSync(chunk ??= new Uint8Array(CHUNK_BYTES));
      if (count === null) return this.#isPipe ? this.#closeReader() : undefined;
      const latest = chunk.subarray(Math.max(count - SHOWN_OUTPUT_BYTES, 0), count);
      this.#tail = concatBytes([this.#tail, latest]).subarray(-SHOWN_OUTPUT_BYTES);
    }
  }

  #closeReader(): void {
    this.#closing.abort();
    this.#ends.reader.close();
  }
}

/** The stream behind `io.capture`. */
import { canSuspend } from "../../runtime/binding/mod.ts";
import * as os from "../../runtime/os/mod.ts";
import { MemoryReservation } from "../../runtime/run/mod.ts";
import type { ChildStream, Sink } from "../../runtime/stdio/mod.ts";

const CHUNK_BYTES = 65_536;
/** Enough reads to empty the largest pipe, so that a child that never stops cannot hold the thread. */
const READS_PER_PIPE = 16;

let chunk: Uint8Array | undefined;

/**
 * The script's own writes go to memory. Children get a pipe, as in a shell, or a file where nothing could empty
 * a pipe while they run. Whatever they have written is collected before the next write, which keeps the order.
 */
export class Capture implements Sink {
  readonly isCapture = true;
  readonly name = "captured output";
  /** Undefined once nobody wants the output any more. */
  #bytes: Uint8Array | undefined = new Uint8Array(0);
  #size = 0;
  #failure?: unknown;
  #pipe?: os.Ends;
  #file?: os.Ends;
  readonly #reservation = new MemoryReservation();

  isTerminal(): boolean {
    return false;
  }

  writeSync(bytes: Uint8Array): number {
    this.#collect();
    this.#append(bytes);
    return bytes.length;
  }

  forChild(): ChildStream {
    this.#collect();
    if (!canSuspend() || !os.canPoll()) return (this.#file ??= os.openScratchFile()).writer.fd;
    if (!this.#pipe) this.#keepEmptying(this.#pipe = os.openPipe()!);
    return this.#pipe.writer.fd;
  }

  /** All that has been written. Later output, from a task or child that lives on, is dropped. */
  finish(): Uint8Array {
    this.#collect();
    const bytes = this.#bytes!.subarray(0, this.#size);
    this.#discard();
    return bytes;
  }

  close(): void {
    this.#discard();
    this.#file?.reader.close();
    this.#file?.writer.close();
    this.#pipe?.writer.close();
    // The other end stays open while a child still holds the pipe, which would otherwise die of SIGPIPE.
    this.#emptyPipe();
  }

  #collect(): void {
    this.#emptyPipe();
    if (this.#failure) throw this.#failure;
    while (this.#file && this.#readFrom(this.#file.reader));
  }

  async #keepEmptying(pipe: os.Ends): Promise<void> {
    while (this.#pipe === pipe) {
      await os.whenReadable(pipe.reader.fd);
      this.#emptyPipe();
    }
  }

  #emptyPipe(): void {
    try {
      for (
        let reads = 0;
        this.#pipe && reads < READS_PER_PIPE && os.isReadable(this.#pipe.reader.fd);
        reads++
      ) {
        if (!this.#readFrom(this.#pipe.reader)) this.#closePipe();
      }
    } catch (error) {
      this.#failure = error;
      this.#closePipe();
    }
  }

  #closePipe(): void {
    this.#pipe?.reader.close();
    this.#pipe?.writer.close();
    this.#pipe = undefined;
  }

  /** False at the end. */
  #readFrom(reader: os.Descriptor): boolean {
    const count = reader.readSync(chunk ??= new Uint8Array(CHUNK_BYTES));
    if (count !== null) this.#append(chunk.subarray(0, count));
    return count !== null;
  }

  #append(bytes: Uint8Array): void {
    if (!this.#bytes) return;
    this.#reservation.grow(bytes.length);
    if (this.#size + bytes.length > this.#bytes.length) {
      const larger = new Uint8Array(2 * this.#size + bytes.length);
      larger.set(this.#bytes.subarray(0, this.#size));
      this.#bytes = larger;
    }
    this.#bytes.set(bytes, this.#size);
    this.#size += bytes.length;
  }

  #discard(): void {
    this.#bytes = undefined;
    this.#reservation.release();
  }
}

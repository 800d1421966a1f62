/**
 * A buffer over something to read. Bytes leave it only when a reader takes them, so a wait that is cancelled or
 * times out loses nothing.
 */
import { ScriptError } from "../../base/errors.ts";
import { pause } from "../../base/pause.ts";
import { isWouldBlock } from "../../base/write_fully.ts";
import { supervisor } from "../../engine/fiber.ts";
import { describeFailure } from "../../files/failure.ts";
import { seekBack } from "../../os/descriptor.ts";
import { canPoll, isReadable, whenReadable } from "../../os/readiness.ts";
import { blockUntil } from "../../run/blocking.ts";
import { MemoryReservation } from "../../run/limits.ts";
import type { Wait } from "../../tasks/wait.ts";
import type { ChildStream, Target } from "../streams.ts";
import { Turns } from "./turns.ts";
import defer * as watching from "../../os/watch.ts";

export interface Source {
  /** Needed wherever `canPoll`. */
  readonly fd?: number;
  readSync(buffer: Uint8Array): number | null;
  read(buffer: Uint8Array): Promise<number | null>;
  isTerminal(): boolean;
  close?(): void;
}

const CHUNK_BYTES = 65_536;
/** An input that never ends or pauses must still let signals and other tasks through. */
const READS_PER_TURN = 64;
/** How often a blocked thread looks for signals and limits. */
const BLOCK_MS = 20;
const NEWLINE = 0x0a;

export class Input implements Target {
  /** Without a source, the input is what the buffer holds. */
  protected source: Source | undefined;
  #buffer: Uint8Array;
  #start = 0;
  #end: number;
  /** No newline lies between `#start` and here. */
  #searched = 0;
  /** The source has reported its end, or failed. A reader takes that too: a terminal goes on after Ctrl-D. */
  #ending?: { error?: unknown };
  #isPolling = false;
  #isReading = false;
  #watch?: AbortController;
  readonly #reservation = new MemoryReservation();

  /** The bytes of `from` are never changed. */
  constructor(readonly name: string, from: Source | Uint8Array, readonly turns: Turns = new Turns()) {
    this.source = from instanceof Uint8Array ? undefined : from;
    this.#buffer = from instanceof Uint8Array ? from : new Uint8Array(0);
    this.#end = this.#buffer.length;
  }

  /** How many bytes have been read but not taken. */
  get held(): number {
    return this.#end - this.#start;
  }

  /** Whether `takeLine` has a whole line to give. */
  hasLine(): boolean {
    while (this.#searched < this.#end && this.#buffer[this.#searched] !== NEWLINE) this.#searched++;
    return this.#searched < this.#end;
  }

  /** What `takeLine` would give. */
  peekLine(): Uint8Array | undefined {
    const end = this.hasLine() ? this.#searched + 1 : this.#end;
    return end > this.#start ? this.#buffer.subarray(this.#start, end) : undefined;
  }

  peekAll(): Uint8Array {
    return this.#buffer.subarray(this.#start, this.#end);
  }

  /** The next line with its terminator, or undefined at the end. Wait for `hasLine` first. */
  takeLine(): Uint8Array | undefined {
    if (this.hasLine()) return this.take(this.#searched + 1 - this.#start);
    if (this.held > 0 && !this.#ending?.error) return this.take(this.held);
    this.#takeEnding();
    return undefined;
  }

  /** All that is held, and the end if that has come. */
  takeAll(): Uint8Array {
    this.#takeEnding();
    return this.take(this.held);
  }

  take(count: number): Uint8Array {
    const bytes = this.#buffer.subarray(this.#start, this.#start += count);
    this.#searched = Math.max(this.#searched, this.#start);
    if (this.held <= CHUNK_BYTES) {
      this.#reservation.release();
      if (count > CHUNK_BYTES) this.#compact(this.held);
    }
    return bytes;
  }

  /** Reads what is there to be read until `isEnough`. True then, and at the end; else it will wake `turns`. */
  gather(isEnough: () => boolean): boolean {
    for (let reads = 0; !this.#isDone(isEnough); reads++) {
      if (reads === READS_PER_TURN || !canPoll() || !isReadable(this.source!.fd!)) {
        this.#wakeOnData();
        return false;
      }
      this.#readNow();
    }
    return true;
  }

  /** As `gather`, but holds up the thread until it is done. */
  gatherBlocking(isEnough: () => boolean): void {
    while (!this.#isDone(isEnough)) {
      if (this.#isReading) {
        throw new ScriptError(
          `cannot read ${this.name} inside this callback while an earlier read is pending`,
        );
      }
      if (canPoll() && !isReadable(this.source!.fd!, BLOCK_MS) || this.#readNow()) {
        supervisor.checkpoint(0, false);
      } else blockUntil(performance.now() + BLOCK_MS);
    }
  }

  /** The wait for a reader's turn and then for `isEnough` or the end. */
  waitFor(isEnough: () => boolean): Wait {
    const wait: Wait = {
      what: this.name,
      ready: () => this.turns.isUp(wait) && this.gather(isEnough),
      watch: (wake) => this.turns.join(wait, wake),
      block: () => this.gatherBlocking(isEnough),
    };
    return wait;
  }

  /** Puts back what was read ahead, where the source allows, for another process to read. */
  giveBack(): void {
    if (this.held === 0 || this.source?.fd === undefined || this.#isReading || this.source.isTerminal()) {
      return;
    }
    if (!seekBack(this.source.fd, this.held)) return;
    this.#ending = undefined;
    this.take(this.held);
  }

  isTerminal(): boolean {
    return this.source?.isTerminal() ?? false;
  }

  forChild(): ChildStream {
    this.giveBack();
    return this.source?.fd ?? "null";
  }

  close(): void {
    this.#reservation.release();
    this.#watch?.abort();
    this.source?.close?.();
  }

  #isDone(isEnough: () => boolean): boolean {
    if (!this.source || isEnough()) return true;
    if (this.held > CHUNK_BYTES) {
      this.#reservation.release();
      this.#reservation.grow(this.held);
    }
    return this.#ending !== undefined;
  }

  #takeEnding(): void {
    const error = this.#ending?.error;
    this.#ending = undefined;
    if (error) throw new ScriptError(describeFailure(this.name, error));
  }

  #wakeOnData(): void {
    if (this.#isPolling || this.#isReading) return;
    (canPoll() ? this.#poll() : this.#readAhead()).then(() => this.turns.wakeFront());
  }

  async #poll(): Promise<void> {
    this.#isPolling = true;
    const { fd, close } = this.source!;
    if (close) {
      // A poll would keep the file open after `close`, which only the process's own stdin never sees.
      const { signal } = this.#watch ??= new AbortController();
      // Without a watch, as when descriptors have run out, look again shortly.
      await watching.whenReady(fd!, "read", signal).catch(() => pause(BLOCK_MS));
    } else await whenReadable(fd!);
    this.#isPolling = false;
  }

  /** This read cannot be called off. What it brings stays for the next reader. */
  async #readAhead(): Promise<void> {
    this.#isReading = true;
    const chunk = new Uint8Array(CHUNK_BYTES);
    try {
      const count = await this.source!.read(chunk);
      this.#room().set(chunk.subarray(0, count ?? 0));
      this.#record(count);
    } catch (error) {
      if (!this.#recordFailure(error)) await pause(BLOCK_MS);
    }
    this.#isReading = false;
  }

  /** False if there was nothing to read yet, on a descriptor that another process made non-blocking. */
  #readNow(): boolean {
    try {
      this.#record(this.source!.readSync(this.#room()));
      return true;
    } catch (error) {
      return this.#recordFailure(error);
    }
  }

  #record(count: number | null): void {
    if (count === null) this.#ending = {};
    else this.#end += count;
  }

  #recordFailure(error: unknown): boolean {
    if (isWouldBlock(error)) return false;
    this.#ending = { error };
    return true;
  }

  /** Space for one more chunk. */
  #room(): Uint8Array {
    if (this.#buffer.length - this.#end < CHUNK_BYTES) this.#compact(2 * (this.held + CHUNK_BYTES));
    return this.#buffer.subarray(this.#end, this.#end + CHUNK_BYTES);
  }

  /** Moves what is held to a new buffer. */
  #compact(capacity: number): void {
    const buffer = new Uint8Array(capacity);
    buffer.set(this.peekAll());
    this.#buffer = buffer;
    this.#searched -= this.#start;
    this.#end -= this.#start;
    this.#start = 0;
  }
}

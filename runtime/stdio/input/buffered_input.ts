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
import type { Wait } from "../../tasks/wait.ts";
import type { ChildStream, Target } from "../streams.ts";
import { ByteQueue, CHUNK_BYTES } from "./byte_queue.ts";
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

/** An input that never ends or pauses must still let signals and other tasks through. */
const READS_PER_TURN = 64;
/** How often a blocked thread looks for signals and limits. */
const BLOCK_MS = 20;

export class Input extends ByteQueue implements Target {
  /** Without a source, the input is what the buffer holds. */
  protected source: Source | undefined;
  /** The source has reported its end, or failed. A reader takes that too: a terminal goes on after Ctrl-D. */
  #ending?: { error?: unknown };
  #isPolling = false;
  #isReading = false;
  #watch?: AbortController;

  /** The bytes of `from` are never changed. */
  constructor(readonly name: string, from: Source | Uint8Array, readonly turns: Turns = new Turns()) {
    super(from instanceof Uint8Array ? from : undefined);
    this.source = from instanceof Uint8Array ? undefined : from;
  }

  /** What `takeLine` would give. */
  peekLine(): Uint8Array | undefined {
    return this.held > 0 ? this.peekAll().subarray(0, this.lineSize()) : undefined;
  }

  /** The next line with its terminator, or undefined at the end. Wait for `hasLine` first. */
  takeLine(): Uint8Array | undefined {
    if (this.hasLine()) return this.take(this.lineSize());
    if (this.held > 0 && !this.#ending?.error) return this.take(this.held);
    this.takeEnding();
    return undefined;
  }

  /** All that is held, and the end if that has come. */
  takeAll(): Uint8Array {
    this.takeEnding();
    return this.take(this.held);
  }

  /** Takes the end, if that has come, and throws the failure that it was. */
  takeEnding(): void {
    const error = this.#ending?.error;
    this.#ending = undefined;
    if (error) throw new ScriptError(describeFailure(this.name, error));
  }

  /** Reads what is there to be read, and tells whether that was all. For a pipe whose writer has ended. */
  hasReachedEnd(): boolean {
    for (let reads = 0; this.source && !this.#ending && reads < READS_PER_TURN; reads++) {
      if (!isReadable(this.source.fd!)) break;
      this.#readNow();
    }
    return this.#ending !== undefined;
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
    this.discharge();
    this.#watch?.abort();
    this.source?.close?.();
  }

  /** Closes the source. Readers get what is held, and then the end. */
  detach(): void {
    this.close();
    this.source = undefined;
    this.turns.wakeFront();
  }

  #isDone(isEnough: () => boolean): boolean {
    if (!this.source || isEnough()) return true;
    this.charge();
    return this.#ending !== undefined;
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
      this.room(CHUNK_BYTES).set(chunk.subarray(0, count ?? 0));
      this.#record(count);
    } catch (error) {
      if (!this.#recordFailure(error)) await pause(BLOCK_MS);
    }
    this.#isReading = false;
  }

  /** False if there was nothing to read yet, on a descriptor that another process made non-blocking. */
  #readNow(): boolean {
    try {
      this.#record(this.source!.readSync(this.room(CHUNK_BYTES)));
      return true;
    } catch (error) {
      return this.#recordFailure(error);
    }
  }

  #record(count: number | null): void {
    if (count === null) this.#ending = {};
    else this.added(count);
  }

  #recordFailure(error: unknown): boolean {
    if (isWouldBlock(error)) return false;
    this.#ending = { error };
    return true;
  }
}

/** What has been read from a child's pipe but not yet taken by the script. */
import { concatBytes } from "../../runtime/bytes.ts";
import { MemoryReservation } from "../../runtime/run/limits.ts";
import { checkSize } from "./job/budget.ts";
import type { Source } from "./job/ends.ts";

const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];
const NO_BYTES: Uint8Array = new Uint8Array();
/** How far `readAhead` goes. Beyond it the child has to wait, so that memory stays flat. */
const READ_AHEAD_BYTES = 8 * 2 ** 20;

/** Reads only while somebody wants more, and keeps all it has read for whoever takes next. */
export class Inbox {
  /** How the script reads it, once it has asked for a stream. */
  mode?: "lines" | "bytes";
  isDiscarded = false;
  hasEnded = false;
  /** An OS error that ended it. */
  failure?: unknown;

  readonly #source: Source;
  /** The unread bytes are those of `#head` from `#offset`, then all of `#rest`. */
  #head = NO_BYTES;
  #offset = 0;
  #rest: Uint8Array[] = [];
  #restSize = 0;
  /** Where the next line ends in `#head`; -1 while that is not known. */
  #lineEnd = -1;
  /** So many of the unread chunks, counting `#head`, are known to hold no line feed. */
  #searched = 0;
  readonly #longLine = new MemoryReservation();
  #refusal?: unknown;

  readonly #readers = new Set<{ isSatisfied(): boolean; wake(): void }>();
  #readsAhead = 0;
  #isReading = false;

  constructor(source: Source) {
    this.#source = source;
  }

  get size(): number {
    return this.#head.length - this.#offset + this.#restSize;
  }

  /** Reads until `isSatisfied`, and calls `wake` after each read. Returns the function that stops that. */
  demand(isSatisfied: () => boolean, wake: () => void): () => void {
    const reader = { isSatisfied, wake };
    this.#readers.add(reader);
    this.#pump();
    return () => this.#readers.delete(reader);
  }

  /**
   * Keeps the child from blocking on this pipe until the returned function is called. When there is too much
   * to keep, output that the script has not asked for is discarded.
   */
  readAhead(): () => void {
    this.#readsAhead++;
    this.#pump();
    return () => this.#readsAhead--;
  }

  /** Drops what it holds and all that is still to come. */
  discard(): void {
    this.isDiscarded = true;
    this.#head = NO_BYTES;
    this.#rest = [];
    this.#offset = this.#restSize = 0;
    this.#pump();
  }

  /** At most `count` bytes; undefined if it holds none. */
  takeBytes(count: number): Uint8Array | undefined {
    if (this.size === 0) return undefined;
    if (this.#offset === this.#head.length) this.#joinChunks(1);
    const start = this.#offset;
    this.#offset = Math.min(start + count, this.#head.length);
    return this.#head.subarray(start, this.#offset);
  }

  /** Whether `takeLine` has an answer. */
  hasLine(): boolean {
    if (this.#lineEnd >= 0) return true;
    if (this.#searched === 0) {
      this.#lineEnd = this.#head.indexOf(LINE_FEED, this.#offset);
      if (this.#lineEnd >= 0) return true;
      this.#searched = 1;
    }
    while (this.#searched <= this.#rest.length && this.#refusal === undefined) {
      const chunk = this.#rest[this.#searched - 1];
      if (chunk.includes(LINE_FEED)) return this.#joinLine(this.#searched);
      this.#chargeLongLine(chunk.length);
      this.#searched++;
    }
    return this.hasEnded || this.#refusal !== undefined;
  }

  /** Needs `hasLine()`. Undefined at the end. */
  takeLine(): Uint8Array | undefined {
    if (this.#lineEnd < 0) {
      if (this.#refusal !== undefined) throw this.#refusal;
      if (this.size === 0) return undefined;
      this.#joinLine(this.#rest.length);
    }
    const start = this.#offset;
    let end = this.#lineEnd < 0 ? this.#head.length : this.#lineEnd;
    this.#offset = Math.min(end + 1, this.#head.length);
    this.#lineEnd = -1;
    while (end > start && this.#head[end - 1] === CARRIAGE_RETURN) end--;
    return this.#head.subarray(start, end);
  }

  #chargeLongLine(bytes: number): void {
    try {
      checkSize(this.size, "a line", "read it as bytes instead");
      this.#longLine.grow(bytes);
    } catch (refusal) {
      this.#refusal = refusal;
    }
  }

  #joinLine(chunkCount: number): true {
    this.#joinChunks(chunkCount);
    this.#longLine.release();
    this.#searched = 0;
    this.#lineEnd = this.#head.indexOf(LINE_FEED);
    return true;
  }

  #joinChunks(count: number): void {
    const chunks = this.#rest.splice(0, count);
    for (const chunk of chunks) this.#restSize -= chunk.length;
    if (this.#offset < this.#head.length) chunks.unshift(this.#head.subarray(this.#offset));
    this.#head = chunks.length === 1 ? chunks[0] : concatBytes(chunks);
    this.#offset = 0;
  }

  #wantsMore(): boolean {
    if (this.isDiscarded) return true;
    if (this.#readsAhead > 0 && (!this.mode || this.size < READ_AHEAD_BYTES)) return true;
    return this.#readers.values().some((reader) => !reader.isSatisfied());
  }

  async #pump(): Promise<void> {
    if (this.#isReading) return;
    this.#isReading = true;
    while (!this.hasEnded && this.#wantsMore()) {
      const chunk = await this.#source.read().catch((error) => void (this.failure = error));
      if (!chunk) this.hasEnded = true;
      else if (!this.mode && this.size >= READ_AHEAD_BYTES) this.discard();
      else if (!this.isDiscarded) this.#restSize += this.#rest[this.#rest.push(chunk) - 1].length;
      for (const reader of this.#readers) reader.wake();
    }
    this.#isReading = false;
  }
}

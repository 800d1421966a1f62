/** What has been read from a child's pipe or a socket but not yet taken by the script. */
import { concatBytes } from "../../base/bytes.ts";
import { checkSize, MemoryReservation } from "../../run/limits.ts";

export interface ChunkSource {
  /** The next bytes, which are the caller's to keep; undefined at the end. One read at a time. */
  read(): Promise<Uint8Array | undefined>;
  /** A read in progress sees the end, and the child a broken pipe. */
  close(): void;
}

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

  readonly #source: ChunkSource;
  /** The unread bytes are those of `#head` from `#offset`, then all of `#rest`. */
  #head = NO_BYTES;
  #offset = 0;
  #rest: Uint8Array[] = [];
  #restSize = 0;
  /** Where the next line ends in `#head`, once that has been searched; -1 if it does not. */
  #lineEnd = -1;
  /** So many chunks of `#rest` are known to hold no line feed. */
  #searched = 0;
  #isHeadSearched = false;
  readonly #longLine = new MemoryReservation();
  /** Why a line was too long to hold. */
  #refusal?: unknown;

  readonly #readers = new Set<{ isSatisfied(): boolean; wake(): void }>();
  #readsAhead = 0;
  #isReading = false;

  constructor(source: ChunkSource) {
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
    this.#replaceAll(NO_BYTES);
    this.#pump();
  }

  /** At most `count` bytes; undefined if it holds none. */
  takeBytes(count: number): Uint8Array | undefined {
    if (this.size === 0) return undefined;
    if (this.#offset === this.#head.length) this.#join();
    const end = Math.min(this.#offset + count, this.#head.length);
    return this.#take(end, end);
  }

  /** Whether `takeLine` has an answer. */
  hasLine(): boolean {
    if (!this.#isHeadSearched) this.#lineEnd = this.#head.indexOf(LINE_FEED, this.#offset);
    this.#isHeadSearched = true;
    if (this.#lineEnd >= 0) return true;
    while (this.#searched < this.#rest.length) {
      const chunk = this.#rest[this.#searched++];
      if (chunk.includes(LINE_FEED)) {
        this.#join();
        return this.hasLine();
      }
      this.#chargeLongLine(chunk.length);
    }
    return this.hasEnded;
  }

  /** Needs `hasLine()`. Undefined at the end. */
  takeLine(): Uint8Array | undefined {
    if (this.#refusal) throw this.#refusal;
    if (this.size === 0) return undefined;
    const isTerminated = this.#lineEnd >= 0;
    if (!isTerminated) this.#join();
    const next = isTerminated ? this.#lineEnd + 1 : this.#head.length;
    let end = isTerminated ? this.#lineEnd : next;
    while (end > this.#offset && this.#head[end - 1] === CARRIAGE_RETURN) end--;
    return this.#take(end, next);
  }

  #take(end: number, next: number): Uint8Array {
    const taken = this.#head.subarray(this.#offset, end);
    this.#offset = next;
    this.#isHeadSearched = false;
    // Another reader may have been counting on these bytes.
    if (this.#readers.size > 0) this.#pump();
    return taken;
  }

  #chargeLongLine(bytes: number): void {
    try {
      checkSize(this.size, "a line", "read it as bytes instead");
      this.#longLine.grow(bytes);
    } catch (refusal) {
      this.#refusal = refusal;
      this.hasEnded = true;
      this.#source.close();
      this.#replaceAll(NO_BYTES);
    }
  }

  #join(): void {
    const chunks = [this.#head.subarray(this.#offset), ...this.#rest].filter((chunk) => chunk.length > 0);
    this.#replaceAll(chunks.length === 1 ? chunks[0] : concatBytes(chunks));
  }

  #replaceAll(head: Uint8Array): void {
    this.#head = head;
    this.#rest = [];
    this.#offset = this.#restSize = this.#searched = 0;
    this.#isHeadSearched = false;
    this.#longLine.release();
  }

  #receive(chunk: Uint8Array): void {
    if (!this.mode && this.size >= READ_AHEAD_BYTES) this.discard();
    if (this.isDiscarded) return;
    this.#rest.push(chunk);
    this.#restSize += chunk.length;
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
      if (chunk) this.#receive(chunk);
      else this.hasEnded = true;
      for (const reader of this.#readers) reader.wake();
    }
    this.#isReading = false;
  }
}

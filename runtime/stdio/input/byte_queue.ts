/** Bytes that have been read but not yet taken. What is taken is never written over, so Lua may keep it. */
import { MemoryReservation } from "../../run/limits.ts";

export const CHUNK_BYTES = 65_536;
const NEWLINE = 0x0a;

export class ByteQueue {
  #buffer: Uint8Array;
  #start = 0;
  #end: number;
  /** No newline lies between `#start` and here. */
  #searched = 0;
  readonly #reservation = new MemoryReservation();
  #isCharged = false;

  /** The bytes of `content` are never changed. */
  constructor(content: Uint8Array = new Uint8Array(0)) {
    this.#buffer = content;
    this.#end = content.length;
  }

  get held(): number {
    return this.#end - this.#start;
  }

  /** Whether a newline is held. */
  hasLine(): boolean {
    const buffer = this.#buffer;
    const end = this.#end;
    let at = this.#searched;
    while (at < end && buffer[at] !== NEWLINE) at++;
    this.#searched = at;
    return at < end;
  }

  /** The size of the next line with its newline, or of all that is held if there is none. */
  lineSize(): number {
    return this.hasLine() ? this.#searched + 1 - this.#start : this.held;
  }

  peekAll(): Uint8Array {
    return this.#buffer.subarray(this.#start, this.#end);
  }

  /** Removes `count` bytes, and gives the first `kept` of them. */
  take(count: number, kept: number = count): Uint8Array {
    const bytes = this.#buffer.subarray(this.#start, this.#start + kept);
    this.#start += count;
    if (this.#searched < this.#start) this.#searched = this.#start;
    if (this.#isCharged && this.held <= CHUNK_BYTES) this.discharge();
    if (count > CHUNK_BYTES && this.held <= CHUNK_BYTES) this.#compact(this.held);
    return bytes;
  }

  /** Space for `size` more bytes. `added` says how many were put there. */
  room(size: number): Uint8Array {
    if (this.#buffer.length - this.#end < size) this.#compact(2 * (this.held + size));
    return this.#buffer.subarray(this.#end, this.#end + size);
  }

  added(count: number): void {
    this.#end += count;
  }

  /** Counts what is held against the memory limit, once it is more than a read ahead. */
  charge(): void {
    if (this.held <= CHUNK_BYTES) return;
    this.discharge();
    this.#reservation.grow(this.held);
    this.#isCharged = true;
  }

  discharge(): void {
    this.#reservation.release();
    this.#isCharged = false;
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

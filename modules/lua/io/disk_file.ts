/** A file that never makes a reader or a writer wait for another process. */
import { writeFully } from "../../../runtime/base/mod.ts";
import type { Steps } from "../../../runtime/binding/mod.ts";
import { isSameFile, unlessFailing, unlessRefused } from "../../../runtime/files/mod.ts";
import { ByteQueue } from "../../../runtime/stdio/input/mod.ts";
import { checkpoint } from "../../../runtime/tasks/mod.ts";
import { osError } from "../results.ts";
import { evictionError, type Occupant, occupy, vacate } from "./descriptors.ts";
import { checkHeld, LuaFile, type Reader } from "./file.ts";
import { type Holder, writeSoon } from "./held_writes.ts";
import { WriteRecord } from "./lost_writes.ts";

/** Reads start small, since many files are opened for their first line. */
const FIRST_READ_BYTES = 4096;
const READ_BYTES = 65_536;
const HELD_BYTES = 16_384;
const MAX_SPARE_BUFFERS = 8;

/** A file has a buffer only while it holds something. */
const spareBuffers: Uint8Array[] = [];

export class DiskFile extends LuaFile implements Reader, Holder, Occupant {
  readonly queue: ByteQueue = new ByteQueue();
  readonly #record = new WriteRecord(this.name);
  /** Undefined while it is put aside. */
  #file?: Deno.FsFile;
  #aside?: { offset: number; info: Deno.FileInfo };
  #readBytes = FIRST_READ_BYTES;
  #held?: Uint8Array;
  #heldBytes = 0;
  #isBuffered = true;

  /** `path` is ready for the OS. */
  constructor(name: string, readonly path: string, readonly options: Deno.OpenOptions) {
    super(name);
    this.#file = Deno.openSync(path, options);
    occupy(this);
    if (options.append && !options.read) unlessFailing(() => this.#file!.seekSync(0, Deno.SeekMode.End));
  }

  override reader(): Reader {
    return this.options.read ? this : super.reader();
  }

  override readAhead(): ByteQueue {
    return this.queue;
  }

  *gather(isEnough: () => boolean): Steps<void> {
    const { queue } = this;
    while (!isEnough()) {
      checkHeld(queue, this.name);
      queue.charge();
      this.writeOut();
      const count = this.#open().readSync(queue.room(this.#readBytes));
      if (count === null) return;
      queue.added(count);
      if (count === this.#readBytes) this.#readBytes = Math.min(4 * count, READ_BYTES);
      yield* checkpoint();
    }
  }

  write(bytes: Uint8Array): void {
    if (!this.options.write) throw osError("EBADF");
    this.#giveBack();
    this.#open();
    if (!this.hold([bytes])) {
      this.writeOut();
      this.#send(bytes);
    }
    this.#record.check();
  }

  override hold(pieces: Uint8Array[]): boolean {
    if (!this.options.write || !this.#isBuffered || !this.#file || this.queue.held > 0) return false;
    let size = this.#heldBytes;
    for (const piece of pieces) size += piece.length;
    if (size >= HELD_BYTES || this.#record.hasFailed) return false;
    for (const piece of pieces) this.#add(piece);
    return true;
  }

  writeOut(): void {
    if (!this.#held) return;
    const [buffer, size] = [this.#held, this.#heldBytes];
    [this.#held, this.#heldBytes] = [undefined, 0];
    this.#send(buffer.subarray(0, size));
    if (spareBuffers.length < MAX_SPARE_BUFFERS) spareBuffers.push(buffer);
  }

  override flush(): void {
    this.writeOut();
    this.#record.report();
  }

  override setBuffering(isOn: boolean): void {
    this.#isBuffered = isOn;
  }

  override seek(offset: bigint, mode: Deno.SeekMode): number {
    this.writeOut();
    const file = this.#open();
    // The sandbox's copies of files in /proc cannot seek.
    if (!file.seekSync) throw osError("ESPIPE");
    const { held } = this.queue;
    if (mode === Deno.SeekMode.Current && offset === 0n) return file.seekSync(0, mode) - held;
    if (mode === Deno.SeekMode.Start && offset < 0n) throw osError("EINVAL");
    const position = file.seekSync(mode === Deno.SeekMode.Current ? offset - BigInt(held) : offset, mode);
    this.#dropReadAhead();
    return position;
  }

  close(): true {
    this.isClosed = true;
    this.evict();
    this.#record.report();
    return true;
  }

  override abandon(): void {
    this.evict();
  }

  putAside(): boolean {
    const file = this.#file!;
    if (!file.statSync) return false;
    const info = file.statSync();
    const twin = unlessRefused(() => unlessFailing(() => this.#reopen(info)));
    if (!twin) return false;
    twin.close();
    this.writeOut();
    const offset = file.seekSync(0, Deno.SeekMode.Current) - this.queue.held;
    this.evict();
    this.#aside = { offset, info };
    return true;
  }

  evict(): void {
    this.writeOut();
    this.#dropReadAhead();
    this.#file?.close();
    this.#file = this.#aside = undefined;
    vacate(this);
  }

  #open(): Deno.FsFile {
    if (this.#file) return this.#file;
    const file = this.#aside && unlessFailing(() => this.#reopen(this.#aside!.info), ["ENOENT"]);
    if (!file) throw this.isClosed ? osError("EBADF") : evictionError();
    file.seekSync(this.#aside!.offset, Deno.SeekMode.Start);
    occupy(this);
    return this.#file = file;
  }

  /** Undefined if the path has come to lead to another file, which may even have the same inode number. */
  #reopen(known: Deno.FileInfo): Deno.FsFile | undefined {
    const { read, write, append } = this.options;
    if (unlessRefused(() => Deno.statSync(this.path).isFifo)) return undefined;
    const file = Deno.openSync(this.path, { read, write, append });
    const info = file.statSync();
    if (isSameFile(known, info) && known.birthtime?.getTime() === info.birthtime?.getTime()) return file;
    file.close();
  }

  #add(bytes: Uint8Array): void {
    if (!this.#held) writeSoon(this);
    (this.#held ??= spareBuffers.pop() ?? new Uint8Array(HELD_BYTES)).set(bytes, this.#heldBytes);
    this.#heldBytes += bytes.length;
  }

  #send(bytes: Uint8Array): void {
    try {
      writeFully(this.#file!, bytes);
    } catch (error) {
      this.#record.note(error);
    }
  }

  /** A write goes where the script has read to, not where Ward has. */
  #giveBack(): void {
    if (this.queue.held === 0) return;
    this.#open().seekSync(-this.queue.held, Deno.SeekMode.Current);
    this.#dropReadAhead();
  }

  #dropReadAhead(): void {
    this.queue.take(this.queue.held);
    this.#readBytes = FIRST_READ_BYTES;
  }
}

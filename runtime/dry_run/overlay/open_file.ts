/** Opening files in the overlay. A file gets a private copy of its bytes when they are first changed. */
import { osError } from "../../deno/wording.ts";
import { create } from "./changes.ts";
import { type Entry, READ, WRITE } from "./entry.ts";
import type { Tree } from "./tree.ts";

export function isForWriting({ write, append }: Deno.OpenOptions): boolean {
  return Boolean(write || append);
}

/** All that `open` does but to give a file: it checks, creates and empties. */
export function openEntry(tree: Tree, path: string, options: Deno.OpenOptions): Entry {
  if (!isForWriting(options)) {
    const entry = tree.find(path);
    tree.demand(entry, READ);
    return entry;
  }
  const slot = tree.slot(path);
  if (options.createNew || (!slot.entry && options.create)) {
    return create(tree, slot, "file", options.mode ?? 0o666);
  }
  const { entry } = slot;
  if (!entry) throw osError("ENOENT");
  if (entry.info.isDirectory) throw osError("EISDIR");
  tree.demand(entry, WRITE | (options.read ? READ : 0));
  if (options.truncate && !entry.isSpecial) resize(tree, entry, 0);
  return entry;
}

/** The private file that `entry` may be written through. */
export function ownContent(tree: Tree, entry: Entry): string {
  if (!entry.ownsContent) entry.content = tree.disk.copyOf(entry.content, entry.info.size);
  entry.ownsContent = true;
  return entry.content!;
}

export function resize(tree: Tree, entry: Entry, size: number): void {
  if (size === 0 && !entry.isStream) Object.assign(entry, { content: undefined, ownsContent: false });
  else {
    using file = tree.disk.openOwn(ownContent(tree, entry));
    file.truncateSync(size);
  }
  entry.lacksOutput &&= size > 0;
  entry.info.size = size;
  entry.markModified();
}

/** Copies no data: the two share it until one is changed. */
export function shareContent(tree: Tree, source: Entry, target: Entry): void {
  const { size } = tree.describe(source);
  target.content = source.isStream ? tree.disk.copyOf(source.content, size) : source.content;
  source.ownsContent = source.isStream;
  target.ownsContent = target.isStream = false;
  target.lacksOutput = source.lacksOutput;
  target.info.size = size;
}

/** Stands in for `Deno.FsFile`. What is written to a device, a FIFO or a socket is dropped. */
export class OverlayFile {
  #position = 0;
  #open?: { content: string; file: Deno.FsFile; isWritable: boolean };
  #locked?: Deno.FsFile;

  /** `current` finds the entry anew, since one that is only read is not kept and may be changed later. */
  constructor(readonly tree: Tree, readonly current: () => Entry, readonly options: Deno.OpenOptions) {}

  readSync(buffer: Uint8Array): number | null {
    const { content, info } = this.current();
    if (isForWriting(this.options) && !this.options.read) throw osError("EBADF");
    if (info.isDirectory) throw osError("EISDIR");
    const count = content === undefined ? null : this.#at(content, false).readSync(buffer);
    this.#position += count ?? 0;
    return count;
  }

  writeSync(bytes: Uint8Array): number {
    const entry = this.current();
    if (!isForWriting(this.options)) throw osError("EBADF");
    if (entry.isSpecial || bytes.length === 0) return bytes.length;
    if (this.options.append) this.#position = this.statSync().size;
    const count = this.#at(ownContent(this.tree, entry), true).writeSync(bytes);
    entry.info.size = Math.max(entry.info.size, this.#position += count);
    entry.markModified();
    return count;
  }

  seekSync(offset: number | bigint, whence: Deno.SeekMode): number {
    const base = whence === Deno.SeekMode.Start
      ? 0
      : whence === Deno.SeekMode.End
      ? this.statSync().size
      : this.#position;
    if (base + Number(offset) < 0) throw osError("EINVAL");
    return this.#position = base + Number(offset);
  }

  truncateSync(size = 0): void {
    if (!isForWriting(this.options) || this.current().isSpecial) throw osError("EINVAL");
    resize(this.tree, this.current(), size);
  }

  statSync(): Deno.FileInfo {
    return this.tree.describe(this.current());
  }

  /** The lock is the real one where the file is real, so that a run which holds it is noticed. */
  tryLockSync(isExclusive?: boolean): boolean {
    const entry = this.current();
    entry.lockPath ??= entry.origin ?? this.tree.disk.copyOf(undefined, 0);
    return (this.#locked ??= this.tree.disk.open(entry.lockPath)).tryLockSync(isExclusive);
  }

  unlockSync(): void {
    this.#locked?.unlockSync();
  }

  syncSync(): void {}

  isTerminal(): boolean {
    return false;
  }

  close(): void {
    this.#open?.file.close();
    this.#locked?.close();
    this.#open = this.#locked = undefined;
  }

  [Symbol.dispose] = this.close;
  read = (buffer: Uint8Array) => Promise.try(() => this.readSync(buffer));
  write = (bytes: Uint8Array) => Promise.try(() => this.writeSync(bytes));
  sync = () => Promise.resolve();

  #at(content: string, isWritable: boolean): Deno.FsFile {
    if (this.#open?.content !== content || (isWritable && !this.#open.isWritable)) {
      const file = isWritable ? this.tree.disk.openOwn(content) : this.tree.disk.open(content);
      this.#open?.file.close();
      this.#open = { content, file, isWritable };
    }
    this.#open.file.seekSync(this.#position, Deno.SeekMode.Start);
    return this.#open.file;
  }
}

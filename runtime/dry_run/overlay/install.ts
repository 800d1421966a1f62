/**
 * Puts the overlay in the place of Deno's functions for files. The guard then wraps these, and so hands them only
 * paths that it has followed to where they lead.
 */
import { concatBytes, decodeLossy, encode } from "../../base/bytes.ts";
import { writeFully } from "../../base/write_fully.ts";
import { osError } from "../../deno/wording.ts";
import * as changes from "./changes.ts";
import { READ } from "./entry.ts";
import { isForWriting, openEntry, OverlayFile, ownContent, resize, shareContent } from "./open_file.ts";
import type { Tree } from "./tree.ts";

export interface Listener {
  /** Something is about to be written to a device, a FIFO or a socket, and dropped. */
  dropsWrite(path: string): void;
  hasNoDryForm(what: string): never;
}

const CHUNK_BYTES = 1 << 16;

export class Overlay {
  constructor(readonly tree: Tree, readonly listener: Listener) {}

  /** The real path that the C library is to open for a stream, once Deno has been asked to open `path`. */
  streamPath(path: string, options: Deno.OpenOptions): string {
    const entry = this.tree.find(path);
    if (!entry.info.isFile) {
      return isForWriting(options) ? (this.listener.dropsWrite(path), "/dev/null") : entry.origin ?? path;
    }
    if (!isForWriting(options)) return entry.content ?? "/dev/null";
    const kept = this.tree.existing(path);
    kept.isStream = true;
    return ownContent(this.tree, kept);
  }

  install(): void {
    for (
      const [name, call] of Object.entries(this.#functions()) as [string, (...args: unknown[]) => unknown][]
    ) {
      Reflect.set(Deno, `${name}Sync`, call);
      Reflect.set(Deno, name, (...args: unknown[]) => Promise.try(call, ...args));
    }
  }

  #functions() {
    const { tree } = this;
    const stat = (path: string) => tree.describe(tree.find(path));
    const temporary =
      (type: "file" | "directory") => ({ dir, prefix = "", suffix = "" }: Deno.MakeTempOptions) => {
        const path = `${dir}/${prefix}${crypto.randomUUID().slice(-12)}${suffix}`;
        changes.create(tree, tree.slot(path), type, type === "file" ? 0o600 : 0o700);
        return path;
      };
    return {
      stat,
      lstat: stat,
      realPath: (path: string) => (tree.find(path), path),
      readLink: (path: string) => this.#readLink(path),
      readDir: (path: string) => this.#readDir(path),
      readFile: (path: string) => this.#readFile(path),
      readTextFile: (path: string) => decodeLossy(this.#readFile(path)),
      open: (path: string, options?: Deno.OpenOptions) => this.#open(path, options),
      create: (path: string) => this.#open(path, { read: true, write: true, create: true, truncate: true }),
      writeFile: (path: string, bytes: Uint8Array, options?: Deno.WriteFileOptions) =>
        this.#writeFile(path, bytes, options),
      writeTextFile: (path: string, text: string, options?: Deno.WriteFileOptions) =>
        this.#writeFile(path, encode(text), options),
      truncate: (path: string, size = 0) => resize(tree, openEntry(tree, path, { write: true }), size),
      copyFile: (from: string, to: string) => this.#copyFile(from, to),
      mkdir: (path: string, options?: Deno.MkdirOptions) =>
        void changes.create(tree, tree.slot(path), "directory", (options?.mode ?? 0o777) & 0o777),
      makeTempDir: temporary("directory"),
      makeTempFile: temporary("file"),
      remove: (path: string, options?: Deno.RemoveOptions) =>
        changes.remove(tree, path, options?.recursive ?? false),
      rename: (from: string, to: string) => changes.rename(tree, from, to),
      link: (from: string, to: string) => changes.link(tree, from, to),
      symlink: (text: string, path: string) => changes.symlink(tree, text, path),
      chmod: (path: string, mode: number) => changes.chmod(tree, tree.existing(path), mode),
      chown: (path: string, uid: number | null, gid: number | null) =>
        changes.chown(tree, tree.existing(path), uid, gid),
      utime: (path: string, accessed: Date, modified: Date) =>
        changes.utime(tree, tree.existing(path), accessed, modified),
    };
  }

  #readLink(path: string): string {
    const entry = this.tree.find(path);
    if (!entry.info.isSymlink) throw osError("EINVAL");
    return this.tree.linkText(entry);
  }

  #readDir(path: string): Deno.DirEntry[] {
    const entry = this.tree.find(path);
    if (!entry.info.isDirectory) throw osError("ENOTDIR");
    this.tree.demand(entry, READ);
    return this.tree.listing(entry);
  }

  #open(path: string, options: Deno.OpenOptions = { read: true }): OverlayFile | Deno.FsFile {
    const entry = openEntry(this.tree, path, options);
    if (entry.isSpecial && !isForWriting(options)) {
      return this.tree.disk.openSpecial(entry.origin!) ??
        this.listener.hasNoDryForm(`reading the device ${path}`);
    }
    if (entry.isSpecial) this.listener.dropsWrite(path);
    return new OverlayFile(this.tree, () => this.tree.latest(entry), options);
  }

  #readFile(path: string): Uint8Array {
    using file = this.#open(path);
    const chunks: Uint8Array[] = [];
    while (true) {
      const chunk = new Uint8Array(chunks.length === 0 ? file.statSync().size + 1 : CHUNK_BYTES);
      const count = file.readSync(chunk);
      if (count === null) return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
      chunks.push(chunk.subarray(0, count));
    }
  }

  #writeFile(path: string, bytes: Uint8Array, options: Deno.WriteFileOptions = {}): void {
    using file = this.#open(path, { write: true, create: true, truncate: !options.append, ...options });
    if (options.mode !== undefined) changes.chmod(this.tree, this.tree.existing(path), options.mode);
    writeFully(file, bytes);
  }

  #copyFile(from: string, to: string): void {
    const found = openEntry(this.tree, from, { read: true });
    if (!found.info.isFile) throw osError(found.info.isDirectory ? "EISDIR" : "EINVAL");
    const target = openEntry(this.tree, to, { write: true, create: true, mode: found.mode });
    if (target.isSpecial) return this.listener.dropsWrite(to);
    changes.chmod(this.tree, target, found.mode);
    shareContent(this.tree, this.tree.latest(found), target);
    target.markModified();
  }
}

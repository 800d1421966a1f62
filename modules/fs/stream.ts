/** Reads and writes that may take long or never end, done so that other tasks and signals go on meanwhile. */
import type { Steps } from "../../runtime/binding/mod.ts";
import { writeFully } from "../../runtime/stdio/write_fully.ts";
import { checkpoint } from "../../runtime/tasks/checkpoint.ts";
import { settle } from "../../runtime/tasks/wait.ts";

/** Up to this size a regular file is handled in one go, which is quicker than a trip to another thread. */
export const SMALL_FILE_BYTES = 1 << 20;
const CHUNK_BYTES = 1 << 20;
const FIRST_CHUNK_BYTES = 1 << 14;

export class OpenFile {
  private constructor(readonly path: string, readonly file: Deno.FsFile, readonly isQuick: boolean) {}

  /** `info` describes what is at `path`, if anything. */
  static *open(path: string, info: Deno.FileInfo | undefined, options: Deno.OpenOptions): Steps<OpenFile> {
    const openSync = () => Deno.openSync(path, options);
    if (!info || info.isFile || info.isDirectory) return new OpenFile(path, openSync(), true);
    const file = yield* settle(path, async (signal) => {
      const opened = await Deno.open(path, options);
      if (signal.aborted) opened.close();
      return opened;
    }, openSync);
    return new OpenFile(path, file, false);
  }

  /** The number of bytes read into `buffer`; 0 at the end. */
  *read(buffer: Uint8Array): Steps<number> {
    const readSync = () => this.file.readSync(buffer);
    yield* checkpoint();
    if (this.isQuick && buffer.length < CHUNK_BYTES) return readSync() ?? 0;
    return (yield* settle(this.path, () => this.file.read(buffer), readSync)) ?? 0;
  }

  *write(bytes: Uint8Array): Steps<void> {
    if (this.isQuick) return writeFully(this.file, bytes);
    for (let done = 0; done < bytes.length;) {
      const chunk = bytes.subarray(done, done + CHUNK_BYTES);
      done += yield* settle(this.path, () => this.file.write(chunk), () => this.file.writeSync(chunk));
    }
  }

  close(): void {
    this.file.close();
  }
}

/** Gives `consume` the content piece by piece. A piece is valid only until `consume` is done. */
export function* readChunks(path: string, consume: (chunk: Uint8Array) => Steps<void> | void): Steps<void> {
  const info = Deno.statSync(path);
  const source = yield* OpenFile.open(path, info, { read: true });
  try {
    let buffer = new Uint8Array(Math.min(info.size + FIRST_CHUNK_BYTES, CHUNK_BYTES));
    for (let count; (count = yield* source.read(buffer)) > 0;) {
      const steps = consume(buffer.subarray(0, count));
      if (steps) yield* steps;
      if (count === buffer.length && count < CHUNK_BYTES) buffer = new Uint8Array(CHUNK_BYTES);
    }
  } finally {
    source.close();
  }
}

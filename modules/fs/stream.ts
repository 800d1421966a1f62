/** Reads and writes that may take long or never end, done so that other tasks and signals go on meanwhile. */
import { writeFully } from "../../runtime/base/mod.ts";
import type { Steps } from "../../runtime/binding/mod.ts";
import { checkpoint, settle, until } from "../../runtime/tasks/mod.ts";
import defer * as os from "../../runtime/os/mod.ts";
import defer * as stdin from "../../runtime/stdio/input/mod.ts";
import defer * as polled from "./polled_file.ts";

/** Less than this of a regular file is handled on the spot, which is quicker than a trip to another thread. */
export const CHUNK_BYTES = 1 << 20;
/** Room for finding the end, and for a file that reports no size, as those in /proc do. */
const SPARE_BYTES = 1 << 12;

export interface OpenFile {
  /** The number of bytes read into `buffer`; 0 at the end. */
  read(buffer: Uint8Array): Steps<number>;
  write(bytes: Uint8Array): Steps<void>;
  close(): void;
}

/** `info` describes what is at `path`, if anything is known. */
export function* openFile(
  path: string,
  info: Deno.FileInfo | undefined,
  options: Deno.OpenOptions,
): Steps<OpenFile> {
  const openSync = () => Deno.openSync(path, options);
  if (!info || info.isFile || info.isDirectory) return new DenoFile(path, openSync(), true);
  if ((info.isFifo || info.isCharDevice) && os.canPoll()) {
    return yield* polled.openPolled(path, info, options.write ?? false);
  }
  const file = yield* settle(path, async (signal) => {
    const opened = await Deno.open(path, options);
    if (signal.aborted) opened.close();
    return opened;
  }, openSync);
  return new DenoFile(path, file, false);
}

/**
 * Gives `consume` the content piece by piece. A piece is valid only until `consume` is done.
 * `expect` is first told the size, as far as it is known.
 */
export function* readChunks(
  path: string,
  consume: (chunk: Uint8Array) => Steps<void> | void,
  expect?: (size: number) => void,
): Steps<void> {
  if (path === "/dev/stdin") return yield* readStdin(consume);
  const info = Deno.statSync(path);
  if (info.isFile) expect?.(info.size);
  const source = yield* openFile(path, info, { read: true });
  try {
    let buffer = new Uint8Array(Math.min(info.size + SPARE_BYTES, CHUNK_BYTES));
    for (let count; (count = yield* source.read(buffer)) > 0;) {
      yield* consume(buffer.subarray(0, count)) ?? [];
      if (count === buffer.length && count < CHUNK_BYTES) buffer = new Uint8Array(CHUNK_BYTES);
    }
  } finally {
    source.close();
  }
}

/** Opening the path would miss what `ward.io` has read ahead, and the task's redirection. */
function* readStdin(consume: (chunk: Uint8Array) => Steps<void> | void): Steps<void> {
  const input = stdin.currentInput();
  for (;;) {
    yield* checkpoint();
    yield* until(input.waitFor(() => input.held > 0));
    if (input.held === 0) return void input.takeAll();
    yield* consume(input.take(input.held)) ?? [];
  }
}

class DenoFile implements OpenFile {
  constructor(readonly path: string, readonly file: Deno.FsFile, readonly isRegular: boolean) {}

  *read(buffer: Uint8Array): Steps<number> {
    const readSync = () => this.file.readSync(buffer);
    yield* checkpoint();
    if (this.isRegular && buffer.length < CHUNK_BYTES) return readSync() ?? 0;
    return (yield* settle(this.path, () => this.file.read(buffer), readSync)) ?? 0;
  }

  *write(bytes: Uint8Array): Steps<void> {
    // A pause in the middle would let a cancellation leave half the data in the file.
    if (this.isRegular) return writeFully(this.file, bytes);
    for (let done = 0; done < bytes.length;) {
      const chunk = bytes.subarray(done, done + CHUNK_BYTES);
      done += yield* settle(this.path, () => this.file.write(chunk), () => this.file.writeSync(chunk));
    }
  }

  close(): void {
    this.file.close();
  }
}

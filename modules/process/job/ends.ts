/** Ward's own ends of the pipes to and from children. */
import { type Descriptor, ReadWatch } from "../../../runtime/os/mod.ts";
import type { ChunkSource } from "../../../runtime/stdio/input/mod.ts";

export interface Sink {
  /** Resolves once the pipe has taken every byte. Writes go out in the order of the calls. */
  write(bytes: Uint8Array): Promise<void>;
  /** Takes effect after the writes in progress. Does nothing the second time. */
  close(): void;
}

/** What a pipe holds at most, unless the child enlarges it. */
const PIPE_BYTES = 65536;
let readBuffer: Uint8Array | undefined;

/** Cheaper than a web stream, and both of a child's outputs can share the pipe. Closes itself at the end. */
export class PipeSource implements ChunkSource {
  readonly #watch: ReadWatch;
  #isOpen = true;
  #answer?: (bytes: Uint8Array | undefined) => void;

  constructor(readonly reader: Descriptor) {
    this.#watch = new ReadWatch(reader.fd);
  }

  read(): Promise<Uint8Array | undefined> {
    return new Promise((resolve, reject) => {
      if (!this.#isOpen) return resolve(undefined);
      this.#answer = resolve;
      this.#watch.arm(() => {
        try {
          const count = this.reader.readSync(readBuffer ??= new Uint8Array(PIPE_BYTES));
          if (count) return resolve(readBuffer.slice(0, count));
        } catch (error) {
          reject(error);
        }
        this.close();
      });
    });
  }

  close(): void {
    this.#isOpen = false;
    this.#watch.cancel();
    this.reader.close();
    this.#answer?.(undefined);
  }
}

export function sourceOf(stream: ReadableStream<Uint8Array>): ChunkSource {
  const reader = stream.getReader();
  return {
    read: () => reader.read().then((result) => result.value),
    close: () => void reader.cancel().catch(() => {}),
  };
}

export function sinkOf(stream: WritableStream<Uint8Array>): Sink {
  const writer = stream.getWriter();
  return {
    write: (bytes) => writer.write(bytes),
    close: () => void writer.close().catch(() => {}),
  };
}

/** The bytes of both, as they come. */
export function interleaved(sources: readonly ChunkSource[]): ChunkSource {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  relay(sources, sinkOf(writable));
  const joined = sourceOf(readable);
  return {
    read: joined.read,
    close: () => [joined, ...sources].forEach((source) => source.close()),
  };
}

/** Stands in for a kernel pipe: when either side ends, so does the other. */
export async function relay(sources: readonly ChunkSource[], sink: Sink): Promise<void> {
  await Promise.allSettled(sources.map(async (source) => {
    try {
      for (let bytes; (bytes = await source.read());) await sink.write(bytes);
    } finally {
      source.close();
    }
  }));
  sink.close();
}

/** Ward's own ends of the pipes to and from children. */

export interface Source {
  /** The next bytes, which are the caller's to keep; undefined at the end. One read at a time. */
  read(): Promise<Uint8Array | undefined>;
  /** A read in progress sees the end, and the child a broken pipe. */
  close(): void;
}

export interface Sink {
  /** Resolves once the pipe has taken every byte. Writes go out in the order of the calls. */
  write(bytes: Uint8Array): Promise<void>;
  /** Takes effect after the writes in progress. */
  close(): void;
}

export function sourceOf(stream: ReadableStream<Uint8Array>): Source {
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
export function interleaved(sources: readonly Source[]): Source {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  relay(sources, sinkOf(writable));
  const joined = sourceOf(readable);
  return {
    read: joined.read,
    close: () => [joined, ...sources].forEach((source) => source.close()),
  };
}

/** Stands in for a kernel pipe: when either side ends, so does the other. */
export async function relay(sources: readonly Source[], sink: Sink): Promise<void> {
  await Promise.allSettled(sources.map(async (source) => {
    try {
      for (let bytes; (bytes = await source.read());) await sink.write(bytes);
    } finally {
      source.close();
    }
  }));
  sink.close();
}

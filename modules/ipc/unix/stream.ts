import { concatBytes } from "../../../runtime/base/mod.ts";
import {
  type Argument,
  defineHandle,
  type HostResult,
  multiple,
  NOTHING,
  type Steps,
} from "../../../runtime/binding/mod.ts";
import { describeError } from "../../../runtime/deno/mod.ts";
import { MemoryReservation } from "../../../runtime/run/mod.ts";
import { Inbox } from "../../../runtime/stdio/input/mod.ts";
import { type Awaitable, beginWait, complete, type Completion, settle } from "../../../runtime/tasks/mod.ts";

const DEFAULT_READ_BYTES = 16_384;
const CHUNK_BYTES = 65_536;

export const CLOSED = multiple(undefined, "closed");

export class UnixStream implements Awaitable {
  isClosed = false;
  readonly #connection: Deno.UnixConn;
  readonly #inbox: Inbox;
  /** Writes take turns, so that one is never split by another. */
  #lastWrite: Promise<unknown> = Promise.resolve();
  /** Deno ends a pending read at a close, but not a pending write. */
  readonly #blockedWrites = new Set<() => void>();

  constructor(connection: Deno.UnixConn) {
    this.#connection = connection;
    let buffer: Uint8Array | undefined;
    this.#inbox = new Inbox({
      async read() {
        const count = await connection.read(buffer ??= new Uint8Array(CHUNK_BYTES));
        return count === null ? undefined : buffer.slice(0, count);
      },
      close: () => this.close(),
    });
  }

  [beginWait](count = DEFAULT_READ_BYTES): Completion {
    return this.#reading(1, () => this.#inbox.takeBytes(count));
  }

  readingExactly(count: number): Completion {
    return this.#reading(count, () => {
      const chunks: Uint8Array[] = [];
      for (let left = count; left > 0; left -= chunks.at(-1)!.length) {
        const chunk = this.#inbox.takeBytes(left);
        if (!chunk) return undefined;
        chunks.push(chunk);
      }
      return concatBytes(chunks);
    });
  }

  writeSome(bytes: Uint8Array): Steps<HostResult> {
    return this.#writing(() => this.#connection.write(bytes));
  }

  writeAll(bytes: Uint8Array): Steps<HostResult> {
    return this.#writing(async () => {
      for (let done = 0; done < bytes.length;) done += await this.#connection.write(bytes.subarray(done));
      return true;
    });
  }

  shutdown(): Steps<HostResult> {
    return this.#writing(() => this.#connection.closeWrite().then(() => NOTHING));
  }

  close(): true {
    if (!this.isClosed) this.#connection.close();
    for (const interrupt of this.#blockedWrites) interrupt();
    return this.isClosed = true;
  }

  #reading(needed: number, next: () => Uint8Array | undefined): Completion {
    const inbox = this.#inbox;
    const ready = () => this.isClosed || inbox.hasEnded || inbox.size >= needed;
    return {
      what: "data from a socket",
      ready,
      watch(wake) {
        const reservation = new MemoryReservation();
        reservation.grow(needed);
        const stop = inbox.demand(ready, wake);
        return () => {
          reservation.release();
          stop();
        };
      },
      take: () =>
        this.isClosed
          ? CLOSED
          : next() ?? multiple(undefined, inbox.failure ? describeError(inbox.failure) : "eof"),
    };
  }

  *#writing(write: () => Promise<HostResult>): Steps<HostResult> {
    if (this.isClosed) return CLOSED;
    const { promise, resolve } = Promise.withResolvers<HostResult>();
    const interrupt = () => resolve(CLOSED);
    this.#blockedWrites.add(interrupt);
    try {
      return yield* settle("a socket to take data", (cancelled) => {
        this.#lastWrite = this.#lastWrite.then(() => cancelled.aborted || write())
          .then(resolve, (error) => resolve(multiple(undefined, describeError(error))));
        return promise;
      });
    } finally {
      this.#blockedWrites.delete(interrupt);
    }
  }
}

function positive(size: Argument): number {
  const count = size.integer();
  return count > 0 ? count : size.fail(`the size must be > 0, got ${count}`);
}

function bytesOf(data: Argument): Uint8Array {
  return data.type === "string" ? data.bytes() : data.expected("bytes string");
}

function read(stream: UnixStream, size: Argument): HostResult {
  return complete(stream[beginWait](size.isNil ? undefined : positive(size)));
}

defineHandle(UnixStream, {
  name: "UnixStream",
  call: read,
  fields: { closed: (self) => self.isClosed },
  methods: {
    read,
    wait: read,
    read_exact: (self, size) => complete(self.readingExactly(positive(size))),
    write: (self, data) => self.writeSome(bytesOf(data)),
    write_all: (self, data) => self.writeAll(bytesOf(data)),
    shutdown: (self) => self.shutdown(),
    close: (self) => self.close(),
  },
});

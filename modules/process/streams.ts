/** `LineStream`, `ByteStream` and `ProcStdin`: a script's ends of a child's pipes. */
import { concatBytes } from "../../runtime/base/mod.ts";
import {
  type Argument,
  defineHandle,
  type HostResult,
  multiple,
  type Steps,
} from "../../runtime/binding/mod.ts";
import { describeError } from "../../runtime/deno/mod.ts";
import type { Inbox } from "../../runtime/stdio/input/mod.ts";
import { type Awaitable, beginWait, complete, type Completion, settle } from "../../runtime/tasks/mod.ts";
import type { Sink } from "./job/ends.ts";

const DEFAULT_READ_BYTES = 16384;
const BROKEN_PIPE = "Broken pipe (os error 32)";

/** Waiting only fills the inbox, so a read that is given up loses nothing. */
class Read implements Completion {
  readonly what = "a child's output";

  constructor(
    readonly inbox: Inbox,
    readonly ready: () => boolean,
    readonly next: () => Uint8Array | undefined,
  ) {}

  watch(wake: () => void): () => void {
    return this.inbox.demand(this.ready, wake);
  }

  take(): HostResult {
    const { failure } = this.inbox;
    return this.next() ?? multiple(undefined, failure ? describeError(failure) : "eof");
  }
}

export class LineStream implements Awaitable {
  readonly #read: Read;

  constructor(inbox: Inbox) {
    this.#read = new Read(inbox, () => inbox.hasLine(), () => inbox.takeLine());
  }

  [beginWait](): Completion {
    return this.#read;
  }
}

export class ByteStream implements Awaitable {
  constructor(readonly inbox: Inbox) {}

  [beginWait](count = DEFAULT_READ_BYTES): Completion {
    const { inbox } = this;
    return new Read(inbox, () => inbox.size > 0 || inbox.hasEnded, () => inbox.takeBytes(count));
  }
}

export class ProcStdin {
  isClosed = false;
  #hasReader = true;

  constructor(readonly sink: Sink) {}

  *write(bytes: Uint8Array): Steps<HostResult> {
    if (this.isClosed) return multiple(undefined, "closed");
    if (bytes.length === 0) return true;
    if (!this.#hasReader) return multiple(undefined, BROKEN_PIPE);
    return yield* settle(
      "a child to read its input",
      () => this.sink.write(bytes).then(() => true, (error) => multiple(undefined, describeError(error))),
    );
  }

  /** Nothing is buffered. */
  flush(): HostResult {
    return this.isClosed ? multiple(undefined, "closed") : true;
  }

  close(): true {
    this.sink.close();
    return this.isClosed = true;
  }

  /** Call when the child has ended, so that the pipe is not left open for a script that never closes it. */
  hangUp(): void {
    this.sink.close();
    this.#hasReader = false;
  }
}

const readLine = (stream: LineStream) => complete(stream[beginWait]());
defineHandle(LineStream, { name: "LineStream", call: readLine, methods: { wait: readLine } });

function readBytes(stream: ByteStream, size: Argument): HostResult {
  const count = size.optional?.integer() ?? DEFAULT_READ_BYTES;
  if (count <= 0) size.fail(`the size must be > 0, got ${count}`);
  return complete(stream[beginWait](count));
}
defineHandle(ByteStream, {
  name: "ByteStream",
  call: readBytes,
  methods: { read: readBytes, wait: readBytes },
});

const stringOf = (data: Argument) => data.type === "string" ? data.bytes() : data.expected("string");
defineHandle(ProcStdin, {
  name: "ProcStdin",
  methods: {
    write: (stdin, data) => stdin.write(stringOf(data)),
    writeln: (stdin, text) => stdin.write(concatBytes([text.bytes(), "\n"])),
    flush: (stdin) => stdin.flush(),
    close: (stdin) => stdin.close(),
    is_closed: (stdin) => stdin.isClosed,
  },
});

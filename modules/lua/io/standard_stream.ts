/** The running task's stdin, stdout or stderr, wherever that leads at the time of each call. */
import { type HostResult, multiple } from "../../../runtime/binding/mod.ts";
import { type ByteQueue, currentInput } from "../../../runtime/stdio/input/mod.ts";
import { type Sink, taskStreams, writeTo } from "../../../runtime/stdio/mod.ts";
import type { StandardName } from "../../../runtime/stdlib/mod.ts";
import { osError } from "../results.ts";
import { LuaFile, type Reader, readerOf, unlessAwaited } from "./file.ts";
import { WriteRecord } from "./lost_writes.ts";
import defer * as os from "../../../runtime/os/mod.ts";

const records = new WeakMap<Sink, WriteRecord>();

export class StandardStream extends LuaFile {
  /** One that was opened by its path in /dev can be closed, which leaves the stream itself open. */
  constructor(override readonly name: StandardName, readonly canClose = false) {
    super(name);
  }

  override reader(): Reader {
    return this.name === "stdin" ? readerOf(currentInput()) : super.reader();
  }

  override readAhead(): ByteQueue | undefined {
    return this.name === "stdin" ? unlessAwaited(currentInput()) : undefined;
  }

  write(bytes: Uint8Array): void {
    const sink = this.#sink();
    if (!sink) throw osError("EBADF");
    try {
      writeTo(sink, bytes);
    } catch (error) {
      if (!records.has(sink)) records.set(sink, new WriteRecord(sink.name));
      records.get(sink)!.note(error);
      throw error;
    }
  }

  override flush(): void {
    const sink = this.#sink();
    if (sink) records.get(sink)?.report();
  }

  override seek(offset: bigint, mode: Deno.SeekMode): number {
    // Preparing stdin for a child puts back what was read ahead.
    const fd = this.name === "stdin" ? currentInput().forChild() : this.#sink()!.fd;
    return (typeof fd === "number" ? os.seekDescriptor(fd, offset, mode) : undefined) ??
      super.seek(offset, mode);
  }

  close(): HostResult {
    if (!this.canClose) return multiple(undefined, "cannot close standard file");
    this.isClosed = true;
    this.flush();
    return true;
  }

  #sink(): Sink | undefined {
    return this.name === "stdin" ? undefined : taskStreams[this.name].get();
  }
}

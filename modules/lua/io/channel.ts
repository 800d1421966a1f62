/** A pipe, a FIFO or a device. Only the calling task waits for it, and nothing written is held back. */
import { pause, writeFully } from "../../../runtime/base/mod.ts";
import type { HostResult, Steps } from "../../../runtime/binding/mod.ts";
import { canPoll, type Descriptor, isWritable, PIPE_BUF, whenReady } from "../../../runtime/os/mod.ts";
import { type ByteQueue, Input, Turns } from "../../../runtime/stdio/input/mod.ts";
import { checkpoint, settle, until } from "../../../runtime/tasks/mod.ts";
import { osError } from "../results.ts";
import { evictionError, type Occupant, occupy, vacate } from "./descriptors.ts";
import { LuaFile, type Reader, readerOf, unlessAwaited } from "./file.ts";
import { WriteRecord } from "./lost_writes.ts";

/** How often a blocked thread looks for signals and limits. */
const BLOCK_MS = 20;

export class Channel extends LuaFile implements Occupant {
  protected input?: Input;
  protected readonly record: WriteRecord = new WriteRecord(this.name);
  readonly #writers = new Turns();
  readonly #closing = new AbortController();
  #isEvicted = false;

  constructor(name: string, readonly descriptor: Descriptor, readonly options: Deno.OpenOptions) {
    super(name);
    if (options.read) this.input = new Input(name, descriptor);
    occupy(this);
  }

  override reader(): Reader {
    if (this.#isEvicted) throw evictionError();
    return this.input ? readerOf(this.input) : super.reader();
  }

  override readAhead(): ByteQueue | undefined {
    return unlessAwaited(this.input);
  }

  *write(bytes: Uint8Array): Steps<void> {
    if (!this.options.write) throw osError("EBADF");
    let wake = () => {};
    const writer = {};
    const leave = this.#writers.join(writer, () => wake());
    try {
      yield* until({
        what: `another task's write to ${this.name}`,
        ready: () => this.#writers.isUp(writer),
        watch: (waker) => (wake = waker, () => wake = () => {}),
      });
      yield* this.#send(bytes);
    } catch (error) {
      this.noteFailure(error);
      throw error;
    } finally {
      leave();
    }
  }

  override flush(): void {
    this.record.report();
  }

  close(): HostResult {
    this.isClosed = true;
    this.hangUp();
    this.record.report();
    return true;
  }

  override abandon(): void {
    this.hangUp();
  }

  putAside(): boolean {
    return false;
  }

  evict(): void {
    this.#isEvicted = true;
    this.hangUp();
  }

  protected noteFailure(error: unknown): void {
    this.record.note(error);
  }

  /** Tasks that are reading see the end. */
  protected hangUp(): void {
    this.#closing.abort();
    this.input?.detach();
    this.descriptor.close();
    vacate(this);
  }

  *#send(bytes: Uint8Array): Steps<void> {
    const { descriptor } = this;
    for (let done = 0; done < bytes.length;) {
      if (this.#closing.signal.aborted) throw this.#isEvicted ? evictionError() : osError("EPIPE");
      if (!canPoll() || isWritable(descriptor.fd, 0)) {
        writeFully(descriptor, bytes.subarray(done, done += PIPE_BUF));
      } else {
        yield* settle(
          this.name,
          (cancel) => this.#whenWritable(cancel),
          () => void isWritable(descriptor.fd, BLOCK_MS),
        );
      }
      yield* checkpoint();
    }
  }

  /** A descriptor has one watch at most, and a reader may hold it. */
  #whenWritable(cancel: AbortSignal): Promise<unknown> {
    const signal = AbortSignal.any([cancel, this.#closing.signal]);
    return whenReady(this.descriptor.fd, "write", signal).catch(() => pause(BLOCK_MS));
  }
}

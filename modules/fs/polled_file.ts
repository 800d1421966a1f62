/** A FIFO or a device that is touched only when it is ready, so that a wait can be given up without a trace. */
import { errorCode, pause } from "../../runtime/base/mod.ts";
import type { Steps } from "../../runtime/binding/mod.ts";
import * as os from "../../runtime/os/mod.ts";
import { blockUntil } from "../../runtime/run/mod.ts";
import { checkpoint, settle } from "../../runtime/tasks/mod.ts";
import type { OpenFile } from "./stream.ts";

/** How often a blocked thread looks for signals and limits. */
const POLL_MS = 50;
/** The OS gives no word when a FIFO gets its other end. */
const RETRY_MS = 10;

export function* openPolled(path: string, info: Deno.FileInfo, writes: boolean): Steps<OpenFile> {
  const descriptor = yield* retried(path, () => os.openWithoutWaiting(path, info.isFifo ?? false, writes));
  return new PolledFile(path, descriptor);
}

/** A FIFO that can be given to children. Returns once its other end has been opened. */
export function* openFifo(path: string, writes: boolean): Steps<os.Descriptor> {
  const descriptor = yield* retried(path, () => os.openWithoutWaiting(path, true, writes));
  let isOpen = false;
  try {
    if (!writes) yield* retried(path, () => os.hasHadWriter(descriptor.fd));
    os.makeBlocking(descriptor.fd);
    isOpen = true;
    return descriptor;
  } finally {
    if (!isOpen) descriptor.close();
  }
}

function* retried<T>(path: string, attempt: () => T | undefined): Steps<T> {
  for (;;) {
    const result = attempt();
    if (result) return result;
    yield* settle(
      path,
      () => pause(RETRY_MS),
      () => blockUntil(performance.now() + RETRY_MS),
    );
  }
}

class PolledFile implements OpenFile {
  constructor(readonly path: string, readonly descriptor: os.Descriptor) {}

  read(buffer: Uint8Array): Steps<number> {
    return this.#whenReady("read", () => this.descriptor.readSync(buffer) ?? 0);
  }

  *write(bytes: Uint8Array): Steps<void> {
    const writeFrom = (start: number) => () => this.descriptor.writeSync(bytes.subarray(start));
    for (let done = 0; done < bytes.length;) {
      done += yield* this.#whenReady("write", writeFrom(done));
    }
  }

  close(): void {
    this.descriptor.close();
  }

  /** Polling comes first: until a FIFO has had a writer, a read would report the end. */
  *#whenReady(
    direction: "read" | "write",
    transfer: () => number,
  ): Steps<number> {
    const { fd } = this.descriptor;
    const isReady = direction === "read" ? os.isReadable : os.isWritable;
    for (;;) {
      yield* checkpoint();
      try {
        if (isReady(fd, 0)) return transfer();
      } catch (error) {
        if (errorCode(error) !== "EAGAIN") throw error;
      }
      yield* settle(
        this.path,
        (signal) => os.whenReady(fd, direction, signal),
        () => void isReady(fd, POLL_MS),
      );
    }
  }
}

/** What every kind of Lua file can do. A failure of the OS is thrown. */
import { type HostResult, ScriptError, type Steps } from "../../../runtime/binding/mod.ts";
import type { ByteQueue, Input } from "../../../runtime/stdio/input/mod.ts";
import { until } from "../../../runtime/tasks/mod.ts";
import { osError } from "../results.ts";

const MAX_READ_BYTES = 2 ** 30;

export interface Reader {
  readonly queue: ByteQueue;
  /** Reads into the queue until `isEnough`, or the end. */
  gather(isEnough: () => boolean): Steps<void>;
}

export abstract class LuaFile {
  isClosed = false;

  /** For messages. */
  constructor(readonly name: string) {}

  reader(): Reader {
    throw osError("EBADF");
  }

  /** What has been read ahead, if it may be taken at once. */
  readAhead(): ByteQueue | undefined {
    return undefined;
  }

  abstract write(bytes: Uint8Array): Steps<void> | void;

  /** Takes the pieces for a later write, or returns false and leaves them to `write`. */
  hold?(pieces: Uint8Array[]): boolean;

  flush(): void {}

  setBuffering(_isOn: boolean): void {}

  seek(_offset: bigint, _mode: Deno.SeekMode): number {
    throw osError("ESPIPE");
  }

  /** Gives the results of `file:close`. */
  abstract close(): HostResult;

  /** For a file that the script can no longer reach. */
  abandon(): void {}
}

export function checkHeld(queue: ByteQueue, name: string): void {
  if (queue.held <= MAX_READ_BYTES) return;
  throw new ScriptError(`${name}: one read exceeds the limit of 1 GiB; read it in pieces, with read(count)`);
}

export function readerOf(input: Input): Reader {
  return {
    queue: input,
    *gather(isEnough) {
      yield* until(input.waitFor(() => isEnough() || input.held > MAX_READ_BYTES));
      if (isEnough()) return;
      checkHeld(input, input.name);
      input.takeEnding();
    },
  };
}

export function unlessAwaited(input: Input | undefined): ByteQueue | undefined {
  return input?.turns.isUp(input) ? input : undefined;
}

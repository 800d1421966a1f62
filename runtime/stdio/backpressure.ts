/** Writing to a reader that has stopped reading must not make Ward deaf to signals and the time limit. */
import { supervisor } from "../engine/fiber.ts";
import { seekBack } from "../os/descriptor.ts";
import { canPoll, isWritable, PIPE_BUF } from "../os/readiness.ts";
import type { Sink } from "./streams.ts";
import type { SyncWriter } from "./write_fully.ts";

const BLOCK_MS = 20;

/** `sink`, or for a pipe or socket a writer to it that looks for signals and limits while it is full. */
export function interruptible(sink: Sink): SyncWriter {
  const fd = sink.fd;
  if (fd === undefined || !canPoll() || seekBack(fd, 0) || sink.isTerminal()) return sink;
  return {
    writeSync(bytes) {
      while (!isWritable(fd, BLOCK_MS)) supervisor.checkpoint(0, false);
      return sink.writeSync(bytes.length > PIPE_BUF ? bytes.subarray(0, PIPE_BUF) : bytes);
    },
  };
}

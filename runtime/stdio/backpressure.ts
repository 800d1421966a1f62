/** Writing to a reader that has stopped reading must not make Ward deaf to signals and the time limit. */
import type { SyncWriter } from "../base/write_fully.ts";
import { supervisor } from "../engine/fiber.ts";
import { adoptDescriptor, seekBack } from "../os/descriptor.ts";
import { canPoll, isWritable, PIPE_BUF } from "../os/readiness.ts";
import type { Sink } from "./streams.ts";

const BLOCK_MS = 20;

/** A writer to `sink` that looks for signals and limits while a pipe or socket is full. */
export function interruptible(sink: Sink): SyncWriter {
  const fd = sink.fd;
  if (fd === undefined || !canPoll()) return sink;
  const direct = adoptDescriptor(fd);
  if (seekBack(fd, 0) || sink.isTerminal()) return direct;
  let room = 0;
  return {
    writeSync(bytes) {
      const piece = bytes.length > PIPE_BUF ? bytes.subarray(0, PIPE_BUF) : bytes;
      if (piece.length > room) {
        while (!isWritable(fd, BLOCK_MS)) supervisor.checkpoint(0, false);
        room = PIPE_BUF;
      }
      room -= piece.length;
      return direct.writeSync(piece);
    },
  };
}

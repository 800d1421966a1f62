/** What a script writes to stdout and stderr. Nothing is buffered, so it stays in order with its children's. */
import { errorCode, OutOfMemory, ScriptError } from "../base/errors.ts";
import { type SyncWriter, writeFully } from "../base/write_fully.ts";
import { describeFailure } from "../files/failure.ts";
import { stopForBrokenPipe } from "../run/state.ts";
import { type OutputName, type Sink, taskStreams } from "./streams.ts";
import defer * as backpressure from "./backpressure.ts";

export type { OutputName };

/** A pipe holds twice this. Scripts that print less do not pay for loading FFI. */
const UNWATCHED_BYTES = 32_768;

let bytesWritten = 0;
const writers = new WeakMap<Sink, SyncWriter>();

/** Writes to the running task's stream. */
export function writeOutput(name: OutputName, bytes: Uint8Array): void {
  writeTo(taskStreams[name].get(), bytes);
}

export function writeTo(sink: Sink, bytes: Uint8Array): void {
  bytesWritten += bytes.length;
  try {
    writeFully(bytesWritten > UNWATCHED_BYTES ? watched(sink) : sink, bytes);
  } catch (error) {
    if (error instanceof OutOfMemory || error instanceof ScriptError) throw error;
    if (errorCode(error) === "EPIPE") return stopForBrokenPipe();
    throw new ScriptError(describeFailure(sink.name, error));
  }
}

function watched(sink: Sink): SyncWriter {
  let writer = writers.get(sink);
  if (!writer) writers.set(sink, writer = backpressure.interruptible(sink));
  return writer;
}

/** What a script writes to stdout and stderr. Nothing is buffered, so it stays in order with its children's. */
import { describeFailure, errorCode, OutOfMemory, ScriptError } from "../errors.ts";
import { stopForBrokenPipe } from "../run/stop.ts";
import { type OutputName, type Sink, taskStreams } from "./streams.ts";
import { writeFully } from "./write_fully.ts";

export type { OutputName };

/** Writes to the running task's stream. */
export function writeOutput(name: OutputName, bytes: Uint8Array): void {
  writeTo(taskStreams.get()[name], bytes);
}

export function writeTo(sink: Sink, bytes: Uint8Array): void {
  try {
    writeFully(sink, bytes);
  } catch (error) {
    if (error instanceof OutOfMemory) throw error;
    if (errorCode(error) === "EPIPE") return stopForBrokenPipe();
    throw new ScriptError(describeFailure(sink.name, error));
  }
}

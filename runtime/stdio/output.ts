/** What a script writes to stdout and stderr. Nothing is buffered, so it stays in order with its children's. */
import { describeFailure, errorCode, ScriptError } from "../errors.ts";
import { stopForBrokenPipe } from "../run/stop.ts";
import { writeFully } from "./write_fully.ts";

export type OutputName = "stdout" | "stderr";

export function writeOutput(name: OutputName, bytes: Uint8Array): void {
  try {
    writeFully(Deno[name], bytes);
  } catch (error) {
    if (errorCode(error) === "EPIPE") return stopForBrokenPipe();
    throw new ScriptError(describeFailure(name, error));
  }
}

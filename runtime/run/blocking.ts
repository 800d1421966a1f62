/** Blocking waits, for where Lua cannot yield. Signals and the time limit still end them. */
import { ScriptError } from "../base/errors.ts";
import { supervisor } from "../engine/fiber.ts";
import { PATIENCE_MS, theSidecar } from "../sidecar/client.ts";
import { BLOCK_BYTES, Cell, deserialize } from "../sidecar/protocol.ts";
import { pollSignals } from "./signals.ts";
import { run } from "./state.ts";

const POLL_MS = 20;

/**
 * Runs one of the library's blocking jobs to its end. If the run is stopped meanwhile, the job's signal aborts,
 * with the name of the signal that stopped it, if any, as the reason.
 */
export function blockOnJob<Result>(job: string, input: unknown): Result {
  const thread = theSidecar();
  // The job may announce itself at once, so the sidecar must already be counting signals.
  pollSignals();
  thread.send({ kind: "run", job, input });
  try {
    while (!thread.answeredWithin(POLL_MS)) supervisor.checkpoint(0, false);
  } catch (stop) {
    thread.send({ kind: "abort", reason: run.signal });
    thread.answeredWithin(PATIENCE_MS);
    throw stop;
  }
  const target = new Uint8Array(new SharedArrayBuffer(thread.control[Cell.SizeInBlocks] * BLOCK_BYTES));
  thread.ask({ kind: "copy", target });
  const answer = deserialize(target);
  if ("error" in answer) throw new ScriptError(answer.error);
  return answer.value as Result;
}

/** Returns once `performance.now()` has reached `time`. */
export function blockUntil(time: number): void {
  const never = new Int32Array(new SharedArrayBuffer(4));
  for (let left; (left = time - performance.now()) > 0;) {
    Atomics.wait(never, 0, 0, Math.min(left, POLL_MS));
    supervisor.checkpoint(0, false);
  }
}

/** Runs a plan to its end, and captures the output that it pipes. */
import { concatBytes } from "../../../runtime/bytes.ts";
import { windDown } from "../../../runtime/run/exit.ts";
import { run } from "../../../runtime/run/stop.ts";
import { callAt } from "../../../runtime/tasks/timer.ts";
import { type Charge, checkSize } from "./budget.ts";
import type { Source } from "./ends.ts";
import { Job } from "./job.ts";
import type { Outcome, Plan } from "./plan.ts";
import defer * as stop from "./stop.ts";

/** After a timeout, a process out of Ward's reach may still hold the pipes open. */
const LAST_OUTPUT_MS = 100;

/** When `cancel` aborts, the job is stopped: gently, if the reason or the run names a signal. */
export async function execute(plan: Plan, cancel: AbortSignal, charge: Charge): Promise<Outcome> {
  const job = new Job(plan);
  const [stdout, stderr] = [job.ends.stdout, job.ends.stderr].map((source) =>
    source && new Capture(source, plan.stages.at(-1)!.argv[0], charge)
  );
  const drained = Promise.all([stdout?.done, stderr?.done]);
  const ending = Promise.withResolvers<Outcome["statuses"]>();
  Promise.all([job.exited, drained]).then(([statuses]) => ending.resolve(statuses), ending.reject);

  let stopping: Promise<void> | undefined;
  const stopJob = (signal?: Deno.Signal) => {
    if (!stopping) windDown(stopping = stop.stopJobs([job], signal));
    return stopping;
  };
  cancel.onabort = () => {
    stopJob(typeof cancel.reason === "string" ? cancel.reason as Deno.Signal : run.signal);
    ending.reject(cancel.reason);
  };
  const stopTimer = plan.timeoutMs
    ? callAt(performance.now() + plan.timeoutMs, () => ending.resolve(undefined))
    : undefined;

  try {
    const statuses = await ending.promise;
    if (!statuses) await stopJob().then(() => stop.atMost(LAST_OUTPUT_MS, drained));
    // What a signal has left of the job is ended with the run.
    else if (!run.signal) job.letGo();
    return { statuses, stdout: stdout?.bytes(), stderr: stderr?.bytes() };
  } catch (error) {
    // A child that is cleaning up may still write.
    stdout?.discard();
    stderr?.discard();
    await stopJob();
    throw error;
  } finally {
    stopTimer?.();
    stdout?.close();
    stderr?.close();
  }
}

class Capture {
  readonly done: Promise<void>;
  #chunks: Uint8Array[] | undefined = [];
  #hasEnded = false;

  constructor(readonly source: Source, readonly program: string, readonly charge: Charge) {
    this.done = this.#collect();
  }

  bytes(): Uint8Array {
    const chunks = this.#chunks!;
    this.discard();
    return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
  }

  discard(): void {
    this.#chunks = undefined;
  }

  close(): void {
    if (!this.#hasEnded) this.source.close();
  }

  async #collect(): Promise<void> {
    for (let size = 0, chunk; (chunk = await this.source.read());) {
      if (!this.#chunks) continue;
      checkSize(size += chunk.length, `the output of ${this.program}`, "read it with spawn() instead");
      this.charge(chunk.length);
      this.#chunks.push(chunk);
    }
    this.#hasEnded = true;
  }
}

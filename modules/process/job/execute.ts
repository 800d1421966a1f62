/** Runs a plan to its end, and captures the output that it pipes. */
import { concatBytes } from "../../../runtime/base/mod.ts";
import { checkSize, run } from "../../../runtime/run/mod.ts";
import type { ChunkSource } from "../../../runtime/stdio/input/mod.ts";
import { callAt } from "../../../runtime/tasks/mod.ts";
import { Job } from "./job.ts";
import type { Outcome, Plan } from "./plan.ts";
import defer * as stop from "./stop.ts";

/** Accounts for more bytes, and throws if there is no room for them. */
type Charge = (bytes: number) => void;

/** After a timeout, a process out of Ward's reach may still hold the pipes open. */
export const LAST_OUTPUT_MS = 100;
const NO_BYTES = new Uint8Array();

/** When `cancel` aborts, the job is stopped: gently, if the reason or the run names a signal. */
export async function execute(plan: Plan, cancel: AbortSignal, charge: Charge): Promise<Outcome> {
  const job = new Job(plan);
  const [stdout, stderr] = [job.ends.stdout, job.ends.stderr].map((source) =>
    source && new Capture(source, plan.stages.at(-1)!.argv[0], charge)
  );
  const drained = Promise.all([stdout?.done, stderr?.done]);
  const ending = Promise.withResolvers<Outcome["statuses"]>();
  Promise.all([job.exited, drained]).then(([statuses]) => ending.resolve(statuses), ending.reject);

  cancel.onabort = () => {
    Job.stop([job], typeof cancel.reason === "string" ? cancel.reason as Deno.Signal : run.signal);
    ending.reject(cancel.reason);
  };
  const stopTimer = plan.timeoutMs && callAt(performance.now() + plan.timeoutMs, () => {
    if (job.isRunning || stdout?.isOpen || stderr?.isOpen) ending.resolve(undefined);
  });

  try {
    const statuses = await ending.promise;
    if (statuses) job.letGo();
    else await job.timeOut(plan.graceMs).then(() => stop.atMost(LAST_OUTPUT_MS, drained));
    return { statuses, stdout: stdout?.bytes(), stderr: stderr?.bytes() };
  } catch (error) {
    // A child that is cleaning up may still write.
    stdout?.discard();
    stderr?.discard();
    await Job.stop([job]);
    throw error;
  } finally {
    if (stopTimer) stopTimer();
    stdout?.close();
    stderr?.close();
  }
}

class Capture {
  readonly done: Promise<void>;
  isOpen = true;
  #chunks: Uint8Array[] | undefined = [];

  constructor(readonly source: ChunkSource, readonly program: string, readonly charge: Charge) {
    this.done = this.#collect();
  }

  bytes(): Uint8Array {
    const chunks = this.#chunks!;
    this.discard();
    return chunks.length > 1 ? concatBytes(chunks) : chunks[0] ?? NO_BYTES;
  }

  discard(): void {
    this.#chunks = undefined;
  }

  close(): void {
    if (this.isOpen) this.source.close();
  }

  async #collect(): Promise<void> {
    for (let size = 0, chunk; (chunk = await this.source.read());) {
      if (!this.#chunks) continue;
      checkSize(size += chunk.length, `the output of ${this.program}`, "read it with spawn() instead");
      this.charge(chunk.length);
      this.#chunks.push(chunk);
    }
    this.isOpen = false;
  }
}

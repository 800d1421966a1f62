/** The running processes of one command or pipeline. */
import { pause } from "../../../runtime/base/mod.ts";
import { unnamedSignalIn } from "../../../runtime/deno/mod.ts";
import { type ProcessTree, spareFromReaping, withMark } from "../../../runtime/os/mod.ts";
import { afterShutdown, atExit, run, windDown } from "../../../runtime/run/mod.ts";
import type { Plan, Status } from "./plan.ts";
import { type Ends, idleEnds, startStages } from "./wiring.ts";
import defer * as processTree from "../../../runtime/os/mod.ts";
import defer * as stop from "./stop.ts";

/** How long Ward's own copy of a signal to the process group may lag behind a child's death from it. */
const SIGNAL_LAG_MS = 250;
const SIGNAL_POLL_MS = 5;
/** The statuses for HUP, INT, QUIT and TERM. */
const GROUP_SIGNAL_CODES = [129, 130, 131, 143];

/** How long children may clean up after a signal that asks them to end. */
export const GRACE_MS = 2000;

/** Jobs that must not outlive Ward. */
const liveJobs: Set<Job> = new Set();
let isExitHooked = false;

export class Job {
  readonly pids: number[] = [];
  readonly ends: Ends;
  /** Resolves once every stage has been reaped. */
  readonly exited: Promise<Status[]>;
  readonly #mark: number;
  readonly #running = new Set<Deno.ChildProcess>();
  readonly #predatesSignal = run.signal === undefined;
  #wasSignalled = false;
  #stopping?: Promise<void>;

  constructor(plan: Plan) {
    this.#mark = plan.mark;
    const statuses: Promise<Status>[] = [];
    const isSkipped = plan.dry === "skipped";
    for (const _ of isSkipped ? plan.stages : []) {
      this.pids.push(0);
      statuses.push(Promise.resolve({ code: 0 }));
    }
    try {
      this.ends = isSkipped
        ? idleEnds(plan)
        : withMark(plan.mark, () => startStages(plan, (child) => statuses.push(this.#adopt(child))));
    } catch (error) {
      if (this.pids.length > 0) killJobs([this]);
      throw error;
    }
    if (plan.stdin instanceof Uint8Array) this.#feed(plan.stdin);
    this.exited = Promise.all(statuses).then((all) =>
      this.#seemsInterrupted(all) ? afterOwnSignal(all) : all
    );
    if (plan.isDisowned) { for (const child of this.#running) child.unref(); }
    else this.#tieToWard();
  }

  get tree(): ProcessTree {
    return { roots: [...this.#running].map((child) => child.pid), mark: this.#mark };
  }

  get isRunning(): boolean {
    return this.#running.size > 0;
  }

  /** Whether Ward has sent it a signal. */
  get wasSignalled(): boolean {
    return this.#wasSignalled;
  }

  /** Signals the stages alone. Returns the failures, such as for a stage that has become another user's. */
  signal(signal: Deno.Signal): unknown[] {
    this.#wasSignalled = true;
    return [...this.#running].flatMap((child) => {
      try {
        child.kill(signal);
        return [];
      } catch (error) {
        return error instanceof Deno.errors.PermissionDenied ? [error] : [];
      }
    });
  }

  /** Call when it has ended by itself. What it leaves running stays, unless a signal has cut it short. */
  letGo(): void {
    if (!(run.signal && this.#predatesSignal)) liveJobs.delete(this);
  }

  /** Kills the jobs and their descendants; with `signal`, only after they have had that and a grace. */
  static stop(jobs: readonly Job[], signal?: Deno.Signal, graceMs = GRACE_MS): Promise<unknown> {
    const fresh = jobs.filter((job) => !job.#stopping);
    if (fresh.length > 0) {
      const stopping = stop.stopJobs(fresh, signal, graceMs).then(() =>
        fresh.forEach((job) => liveJobs.delete(job))
      );
      for (const job of fresh) job.#stopping = stopping;
      windDown(stopping);
    }
    return Promise.all(jobs.map((job) => job.#stopping));
  }

  /** Stops it because its time is up. */
  timeOut(graceMs: number | undefined): Promise<unknown> {
    return Job.stop([this], graceMs ? "SIGTERM" : undefined, graceMs);
  }

  #adopt(child: Deno.ChildProcess): Promise<Status> {
    this.pids.push(child.pid);
    this.#running.add(child);
    if (Deno.pid === 1) spareFromReaping(child.pid, child.status);
    return child.status.then(statusOf, statusOfUnnamedSignal).then((status) => {
      this.#running.delete(child);
      return status;
    });
  }

  #feed(bytes: Uint8Array): void {
    const sink = this.ends.stdin!;
    this.ends.stdin = undefined;
    // A child is free to stop reading.
    if (bytes.length > 0) sink.write(bytes).catch(() => {});
    sink.close();
  }

  #seemsInterrupted(statuses: Status[]): boolean {
    return !this.#wasSignalled && statuses.some(({ code }) => GROUP_SIGNAL_CODES.includes(code));
  }

  #tieToWard(): void {
    liveJobs.add(this);
    if (isExitHooked) return;
    isExitHooked = true;
    afterShutdown(() => Job.stop([...liveJobs], run.signal));
    atExit(() => killJobs([...liveJobs]));
  }
}

/** SIGKILL for the stages and all their descendants. */
export function killJobs(jobs: readonly Job[]): void {
  if (jobs.length === 0) return;
  processTree.killTrees(jobs.map((job) => job.tree));
  // The sandbox may keep the tree out of reach, but never the stages.
  for (const job of jobs) job.signal("SIGKILL");
}

export function statusOf({ code, signal }: Pick<Deno.CommandStatus, "code" | "signal">): Status {
  return signal ? { code, signal: code - 128 } : { code };
}

function statusOfUnnamedSignal(error: Error): Status {
  const signal = unnamedSignalIn(error);
  if (!signal) throw error;
  return { code: 128 + signal, signal };
}

/** Ctrl-C reaches Ward and its child at once; the script must not go on just because the child was quicker. */
async function afterOwnSignal(statuses: Status[]): Promise<Status[]> {
  const deadline = performance.now() + SIGNAL_LAG_MS;
  while (!run.signal && performance.now() < deadline) await pause(SIGNAL_POLL_MS);
  return statuses;
}

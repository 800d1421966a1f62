/** Ends jobs that the script has not waited out. */
import { pause } from "../../../runtime/base/mod.ts";
import { isInTerminalForeground, membersOf, processState, signalEach } from "../../../runtime/os/mod.ts";
import { type SignalName, SIGNALS } from "../../../runtime/run/mod.ts";
import { type Job, killJobs } from "./job.ts";

const GRACE_POLL_MS = 10;
/** SIGKILL does not end a process that is stuck in the kernel, or that has become another user's. */
const DYING_MS = 500;

export async function stopJobs(
  jobs: readonly Job[],
  signal: Deno.Signal | undefined,
  graceMs: number,
): Promise<void> {
  if (signal && Deno.build.os !== "windows") await askToEnd(jobs, signal, graceMs);
  killJobs(jobs);
  await atMost(DYING_MS, Promise.all(jobs.map((job) => job.exited)));
}

export function atMost(ms: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms);
    work.catch(() => {}).then(() => resolve(clearTimeout(timer)));
  });
}

async function askToEnd(jobs: readonly Job[], signal: Deno.Signal, graceMs: number): Promise<void> {
  const trees = jobs.map((job) => job.tree);
  const members = [...membersOf(trees)];
  const stages = new Set(trees.flatMap((tree) => tree.roots));
  const descendants = members.filter((pid) => !stages.has(pid));
  if ((signal === "SIGINT" || signal === "SIGQUIT") && isInTerminalForeground(Deno.pid)) {
    // Many programs take a second Ctrl-C as the order to skip their clean-up.
    signalEach(members.filter((pid) => !isInTerminalForeground(pid)), signal);
  } else {
    for (const job of jobs) job.signal(signal);
    signalEach(descendants, signal);
  }
  const signalBit = 1 << (SIGNALS[signal.slice("SIG".length) as SignalName] - 1);
  const mayBeCleaningUp = (pid: number) => {
    const { hasEnded, ignoredSignals } = processState(pid);
    return !hasEnded && !(ignoredSignals & signalBit);
  };
  const deadline = performance.now() + graceMs;
  while (jobs.some((job) => job.isRunning) || descendants.some(mayBeCleaningUp)) {
    if (performance.now() >= deadline) return;
    await pause(GRACE_POLL_MS);
  }
}

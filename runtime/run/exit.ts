/** What modules leave to be done when Ward exits. */
import { quietly } from "../base/errors.ts";
import { sandbox } from "../base/sandbox.ts";
import { run, type SignalName, SIGNALS } from "./state.ts";
import defer * as actions from "../os/signal_actions.ts";

const hooks = new Set<() => void>();
const closers = new Set<() => void>();
const unfinished = new Set<Promise<unknown>>();

/** Runs `hook` on every kind of exit, newest first. It must not wait. Returns the function that withdraws it. */
export function atExit(hook: () => void): () => void {
  hooks.add(hook);
  return () => hooks.delete(hook);
}

/** Runs `hook` on an orderly exit, once the shutdown callbacks are over. It may call `windDown`. */
export function afterShutdown(hook: () => void): void {
  closers.add(hook);
}

export function runClosers(): void {
  for (const hook of closers) hook();
}

/** Holds back shutdown callbacks, and the exit, until `work` is done. It must end soon by itself. */
export function windDown(work: Promise<unknown>): void {
  const settled: Promise<unknown> = work.catch(() => {}).then(() => unfinished.delete(settled));
  unfinished.add(settled);
}

export async function woundDown(): Promise<void> {
  while (unfinished.size > 0) await Promise.all(unfinished);
}

/** For the last moment of the process. */
export function runExitHooks(): void {
  // A hook that fails must not keep the others from running.
  for (const hook of [...hooks].reverse()) quietly(hook);
  hooks.clear();
}

/** `cause` is the signal that has ended the run, if any. */
export function exitAtOnce(status: number, cause: Deno.Signal | undefined = run.signal): never {
  runExitHooks();
  // It may have hooks of its own.
  sandbox.mainThread?.exit(status, cause);
  // A calling shell stops its own script only for a child that has died of Ctrl-C, not for one that exits.
  const signal = cause && SIGNALS[cause.slice("SIG".length) as SignalName];
  if (signal && status === 128 + signal) actions.dieOf(signal);
  // The OS keeps the low byte alone.
  if (status !== 0 && status % 256 === 0) status = 1;
  return Deno.exit(status);
}

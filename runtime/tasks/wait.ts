/** The ways for a host function to wait. Only the calling task is suspended. */
import { ScriptError, Stop } from "../base/errors.ts";
import { canSuspend } from "../engine/fiber.ts";
import type { HostResult } from "../engine/host_calls.ts";
import { isSteps, type Steps, SUSPEND } from "../engine/steps.ts";
import { countOutsideWait, enqueue } from "./scheduler.ts";
import { currentTask, type Task } from "./task.ts";
import { callAt } from "./timer.ts";

/** A condition. Waiting for one takes nothing, so a wait can be given up without losing data. */
export interface Wait {
  /** Completes "waiting for ...". */
  readonly what: string;
  ready(): boolean;
  /** Calls `wake` whenever `ready` may have turned true. Returns the function that stops that. */
  watch(wake: () => void): () => void;
  /** Holds up the whole thread until ready. Used where Lua cannot yield; without it, that is an error. */
  block?(): void;
  /** Only another task can make it ready, so it can be part of a deadlock. */
  readonly needsTask?: boolean;
  /** It is work, such as a command, that a task which has asked to exit is allowed to finish. */
  readonly isWork?: boolean;
}

/** One wait on an awaitable. Only the one that wins a `select` is taken, straight after it is seen ready. */
export interface Completion extends Wait {
  take(): HostResult;
}

export const beginWait: unique symbol = Symbol("beginWait");

/** A handle that `async.await`, `async.select` and `time.timeout` accept. */
export interface Awaitable {
  [beginWait](): Completion;
}

export function isAwaitable(object: object): object is Awaitable {
  return beginWait in object;
}

export function* until(wait: Wait): Steps<void> {
  if (wait.ready()) return;
  if (!canSuspend()) {
    if (wait.block) return wait.block();
    throw new ScriptError(
      `cannot wait for ${wait.what} here: Lua cannot pause inside a callback such as that of gsub or sort`,
    );
  }
  const task = currentTask();
  const stopWatching = watchFor(task, wait);
  try {
    do {
      yield SUSPEND;
      if (!wait.isWork && performance.now() >= task.patienceEnds) throw new Stop("interrupted");
    } while (!wait.ready());
  } finally {
    stopWatching();
  }
}

/** Ready as soon as one of `waits` is. `winner` is the lowest index that was ready when last asked. */
export function firstOf(waits: readonly Wait[]): Wait & { winner(): number } {
  let winner = -1;
  return {
    what: [...new Set(waits.map(({ what }) => what))].join(" or "),
    needsTask: waits.every(({ needsTask }) => needsTask),
    ready: () => (winner = waits.findIndex((wait) => wait.ready())) >= 0,
    winner: () => winner,
    watch(wake) {
      const stops: (() => void)[] = [];
      const stopAll = () => stops.forEach((stop) => stop());
      try {
        for (const wait of waits) stops.push(wait.watch(wake));
      } catch (error) {
        stopAll();
        throw error;
      }
      return stopAll;
    },
  };
}

/** Waits for `completion` and takes its results. When it is ready already, no generator is made. */
export function complete(completion: Completion): HostResult {
  return completion.ready() ? completion.take() : takeWhenReady(completion);
}

/** The results of `completion.take()`, which may itself wait. */
export function* taken(completion: Completion): Steps<HostResult> {
  const result = completion.take();
  return isSteps(result) ? (yield* result) as HostResult : result;
}

function* takeWhenReady(completion: Completion): Steps<HostResult> {
  yield* until(completion);
  return yield* taken(completion);
}

/**
 * Waits for the promise that `start` returns. `signal` aborts if the task is cancelled meanwhile.
 * Where Lua cannot yield, `block` does the job instead.
 */
export function* settle<T>(
  what: string,
  start: (signal: AbortSignal) => Promise<T>,
  block?: () => T,
): Steps<T> {
  if (block && !canSuspend()) return block();
  let outcome: { value: T } | { error: unknown } | undefined;
  yield* until({
    what,
    isWork: true,
    ready: () => outcome !== undefined,
    watch(wake) {
      const controller = new AbortController();
      start(controller.signal).then((value) => outcome = { value }, (error) => outcome = { error }).then(
        wake,
      );
      return () => outcome ?? controller.abort();
    },
  });
  if ("error" in outcome!) throw outcome.error;
  return outcome!.value;
}

function watchFor(task: Task, wait: Wait): () => void {
  const wake = () => enqueue(task);
  const stopWatching = wait.watch(wake);
  const stopTimer = !wait.isWork && task.patienceEnds < Infinity
    ? callAt(task.patienceEnds, wake)
    : undefined;
  const isOutside = !wait.needsTask || stopTimer !== undefined;
  if (isOutside) countOutsideWait(1);
  task.wait = wait;
  return () => {
    task.wait = undefined;
    if (isOutside) countOutsideWait(-1);
    stopTimer?.();
    stopWatching();
  };
}

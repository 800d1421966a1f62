import { isUnwinding } from "../engine/control.ts";
import { Fiber } from "../engine/fiber.ts";
import { handOver, keep } from "../engine/refs.ts";
import { LuaError, type Steps } from "../engine/steps.ts";
import { NOTHING } from "../engine/values.ts";
import { enqueue, focusedTask } from "./scheduler.ts";
import { activateScopes, type Scopes } from "./scopes.ts";
import type { Wait } from "./wait.ts";

export type Outcome<T> =
  | { state: "returned"; value: T }
  | { state: "failed"; error: unknown }
  | { state: "cancelled" };

export interface TaskOptions {
  /** The task disposes of them when it ends, unless they are `shared`. Default: a copy of the spawner's. */
  scopes?: Scopes;
  shared?: boolean;
  /** Runs ahead of other tasks, even of a busy one. */
  urgent?: boolean;
}

let current: Task | undefined;

/** Every task that has not ended, oldest first. */
export const liveTasks: Set<Task> = new Set();

/** The latest tasks to fail whose errors nobody has taken, oldest first. */
const unnoticedFailures = new Map<Task, unknown>();
const MAX_UNNOTICED = 5;
/** Those that have made way for later ones. */
const olderFailures = new WeakSet<Task>();
let olderFailureCount = 0;

export function hasUnnoticedFailures(): boolean {
  return unnoticedFailures.size + olderFailureCount > 0;
}

/** Hands over the errors that nobody has taken, once: the latest, and how many there were before those. */
export function takeUnnoticedFailures(): { latest: unknown[]; earlier: number } {
  const taken = { latest: [...unnoticedFailures.values()], earlier: olderFailureCount };
  unnoticedFailures.clear();
  olderFailureCount = 0;
  return taken;
}

/** The task whose code is running. */
export function currentTask(): Task {
  if (!current) throw new Error("internal error: no task is running");
  return current;
}

/** A Lua coroutine under the scheduler. It starts when its turn comes. */
export class Task<T = unknown> {
  readonly scopes: Scopes;
  readonly isUrgent: boolean;
  /** The task in focus when this one was spawned; see `focusOn`. */
  readonly spawnedUnder: Task | undefined = focusedTask();
  outcome?: Outcome<T>;
  wait?: Wait;
  isQueued = false;
  /** A held task is never resumed. */
  isHeld = false;
  /** From this time on, waits that do no work raise `interrupted`. */
  patienceEnds = Infinity;

  readonly #fiber: Fiber;
  readonly #sharesScopes: boolean;
  readonly #watchers = new Set<() => void>();
  #isRunning = false;

  /** What `body` returns must outlast its host call: `keep` any Lua values in it. */
  constructor(body: () => Steps<T>, options: TaskOptions = {}) {
    this.#fiber = new Fiber(() => this.#record(body));
    this.scopes = options.scopes ?? currentTask().scopes.fork();
    this.#sharesScopes = options.shared ?? false;
    this.isUrgent = options.urgent ?? false;
    liveTasks.add(this);
    enqueue(this);
  }

  /** `FILE:LINE` of where the script is in this task. */
  get position(): string | undefined {
    return this.#fiber.position;
  }

  /** Calls `watcher` once the task has ended. Returns the function that withdraws it. */
  watch(watcher: () => void): () => void {
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }

  /** For another task to wait on. */
  ending(): Wait {
    return {
      what: "a task",
      needsTask: true,
      ready: () => this.outcome !== undefined,
      watch: (wake) => this.watch(wake),
    };
  }

  ended(): Promise<Outcome<T>> {
    return new Promise((resolve) => {
      if (this.outcome) resolve(this.outcome);
      else this.watch(() => resolve(this.outcome!));
    });
  }

  /** Returns false if it had ended already. A task that cancels itself ends when it next suspends. */
  cancel(): boolean {
    if (this.outcome) return false;
    this.outcome = { state: "cancelled" };
    if (!this.#isRunning) this.#as(() => this.#fiber.abandon());
    return true;
  }

  /** The error of a failed task, to be thrown. Once only: it lasts until the running host call returns. */
  takeError(): unknown {
    const error = this.outcome?.state === "failed" ? this.outcome.error : undefined;
    unnoticedFailures.delete(this);
    if (olderFailures.delete(this) && olderFailureCount > 0) olderFailureCount--;
    if (error instanceof LuaError) handOver(error.value);
    return error;
  }

  /** For the scheduler: runs the task until it suspends or ends. */
  resume(): void {
    this.#as(() => {
      try {
        if (!this.#fiber.resume() && this.outcome) this.#fiber.abandon();
      } catch (error) {
        this.outcome ??= { state: "failed", error };
      }
    });
  }

  /** For the time limit: ends a task that V8 cut off in the middle of `resume`. */
  abandonCutOff(): void {
    this.outcome = { state: "cancelled" };
    current = undefined;
    activateScopes(undefined);
    this.#as(() => this.#fiber.abandonCutOff());
  }

  *#record(body: () => Steps<T>): Steps<typeof NOTHING> {
    try {
      const value = yield* body();
      this.outcome ??= { state: "returned", value };
    } catch (error) {
      if (isUnwinding(error)) throw error;
      const kept = error instanceof LuaError ? new LuaError(keep(error.value), error.traceback) : error;
      this.outcome ??= { state: "failed", error: kept };
    }
    return NOTHING;
  }

  #as(action: () => void): void {
    const outerTask = current;
    const outerScopes = activateScopes(this.scopes);
    current = this;
    this.#isRunning = true;
    action();
    this.#isRunning = false;
    current = outerTask;
    activateScopes(outerScopes);
    if (this.outcome) this.#end();
  }

  #end(): void {
    liveTasks.delete(this);
    if (this.outcome?.state === "failed") unnoticedFailures.set(this, this.outcome.error);
    if (unnoticedFailures.size > MAX_UNNOTICED) {
      const [oldest] = unnoticedFailures.keys();
      unnoticedFailures.delete(oldest);
      olderFailures.add(oldest);
      olderFailureCount++;
    }
    if (!this.#sharesScopes) this.scopes.dispose();
    for (const watcher of this.#watchers) watcher();
    this.#watchers.clear();
  }
}

/** A run from start to end: the main chunk, or each chunk of the REPL, and then the shutdown. */
import { Stop } from "../base/errors.ts";
import { describeError } from "../deno/wording.ts";
import { carriesStop } from "../engine/raising.ts";
import { LuaError, type Steps } from "../engine/steps.ts";
import { writeDiagnostic } from "../messages/diagnostics.ts";
import { focusOn, whenStalled } from "../tasks/scheduler.ts";
import { hasUnnoticedFailures, liveTasks, type Outcome, Task, type TaskOptions } from "../tasks/task.ts";
import { describeDeadlock } from "./deadlock.ts";
import { errorText } from "./error_text.ts";
import { runClosers, woundDown } from "./exit.ts";
import { applyLimits, type Limits } from "./limits.ts";
import { beginChunk, beginSuccessor, breach, run, setCleaningUp } from "./state.ts";
import defer * as unnoticed from "./unnoticed.ts";

/** How a chunk failed. */
export interface Failure {
  message: string;
  traceback?: string;
  isTimeout?: boolean;
  /** It was only unwinding because a stop had been asked for. */
  isStop?: boolean;
}

let keepAlive: ReturnType<typeof setInterval> | undefined;

/** Runs `body` as the main task. */
export async function runMain(
  body: () => Steps<unknown>,
  limits: Limits,
  { urgent }: Pick<TaskOptions, "urgent"> = {},
): Promise<Failure | undefined> {
  const main = new Task(() => catchFailure(body), { scopes: run.scopes, shared: true, urgent });
  beginChunk(main);
  // The moment the chunk is over, so are the other tasks' turns.
  main.watch(() => focusOn(main));
  focusOn(undefined);
  whenStalled(() => onStall(main));
  applyLimits(limits);
  const outcome = await main.ended();
  applyLimits({});
  // Its failure is the run's, so it has not gone unnoticed.
  main.takeError();
  return run.breach ?? failureOf(outcome);
}

/** Prints `failure`, unless the script has chosen its own exit status. */
export function report(failure: Failure | undefined): void {
  if (!failure || failure.isStop || run.request?.code) return;
  writeDiagnostic(`ward: ${failure.message}${failure.traceback ? `\n${failure.traceback}` : ""}`);
}

/** Runs the shutdown callbacks, drops the remaining tasks, and returns the exit status. */
export async function shutDown(failure: Failure | undefined): Promise<number> {
  setCleaningUp(true);
  run.scopes.unwindTo();
  await woundDown();
  report(failure);
  const reason = failure?.isTimeout ? "timeout" : run.request?.reason ?? (failure ? "error" : "success");
  const context = { reason, code: run.request?.code, error: failure?.message };
  for (const callback of run.callbacks?.takeShutdownCallbacks(context) ?? []) await runAlone(callback);
  // Until now, a callback could have waited for them.
  if (hasUnnoticedFailures()) await runAlone(unnoticed.warnOfUnnoticedFailures);
  await woundDown();
  for (const task of liveTasks) task.cancel();
  run.scopes.dispose();
  runClosers();
  await woundDown();
  const status = run.request?.code || ((failure && !failure.isStop) || run.hasFailedToCleanUp ? 1 : 0);
  const { successor } = run;
  if (status !== 0 || !successor) return status;
  beginSuccessor();
  return shutDown(await runMain(successor, {}));
}

async function runAlone(body: () => Steps<void>): Promise<void> {
  const task = new Task(body, { scopes: run.scopes, shared: true });
  focusOn(task);
  whenStalled(() => onStall(task));
  await task.ended();
}

function* catchFailure(body: () => Steps<unknown>): Steps<Failure | undefined> {
  try {
    yield* body();
  } catch (error) {
    if (!(error instanceof LuaError)) throw error;
    const message = yield* errorText(error.value);
    const traceback = error.traceback && withoutHostFrames(error.traceback);
    return { message, traceback, isStop: carriesStop(message) };
  }
}

function failureOf(outcome: Outcome<Failure | undefined>): Failure | undefined {
  if (outcome.state === "returned") return outcome.value;
  return outcome.state === "failed"
    ? { message: describeError(outcome.error), isStop: outcome.error instanceof Stop }
    : { message: "interrupted", isStop: true };
}

/** Drops the frames of unnamed host functions, such as the one beneath every task. */
function withoutHostFrames(traceback: string): string {
  return traceback.replace(/\n\t\[(C|JS)\]: in \?/g, "");
}

function onStall(task: Task): void {
  if (task.outcome) return;
  if (!run.isCleaningUp && run.callbacks?.handles()) {
    // A handler may yet wake a task, but signal listeners alone do not keep Deno running.
    keepAlive ??= setInterval(() => {}, 2 ** 30);
    return;
  }
  const message = describeDeadlock(task);
  if (!run.isCleaningUp) return breach({ message });
  writeDiagnostic(`ward: ${message}`);
  task.cancel();
}

/** A run from start to end: the main chunk, or each chunk of the REPL, and then the shutdown. */
import { decodeLossy } from "../bytes.ts";
import { display, typeOf } from "../engine/convert.ts";
import { LuaTable } from "../engine/refs.ts";
import { invoke, LuaError, type Steps } from "../engine/steps.ts";
import type { Value } from "../engine/values.ts";
import { describeError } from "../errors.ts";
import { writeDiagnostic } from "../stdio/diagnostics.ts";
import { focusOn, schedulerHooks } from "../tasks/scheduler.ts";
import { Scopes } from "../tasks/scopes.ts";
import { liveTasks, type Outcome, Task } from "../tasks/task.ts";
import { describeDeadlock } from "./deadlock.ts";
import { runClosers, woundDown } from "./exit.ts";
import { applyLimits, type Limits } from "./limits.ts";
import { signalHandlers } from "./signals.ts";
import { run } from "./stop.ts";

/** How a chunk failed. */
export interface Failure {
  message: string;
  traceback?: string;
  isTimeout?: boolean;
  /** It was only unwinding because a stop had been asked for. */
  isStop?: boolean;
}

export interface ShutdownContext {
  reason: string;
  code?: number;
  error?: string;
}

/** Filled in by `ward.lifecycle`: hands over the callbacks to run, once. */
export const shutdownCallbacks: { take(context: ShutdownContext): (() => Steps<void>)[] } = {
  take: () => [],
};

/** The main task's. They outlive it, for the next chunk and for shutdown callbacks. */
export const sessionScopes: Scopes = new Scopes();

/** The script's arguments, after `arg[0]`. */
export const scriptArguments: string[] = [];

/** The errors that unwind a stopping script, even when wrapped, but not a script's own use of the words. */
const STOP_MESSAGE = /(^|[^\w\s]\s*)(exit requested|interrupted)(?! ?\w)/;

let keepAlive: ReturnType<typeof setInterval> | undefined;

/** Runs `body` as the main task. */
export async function runMain(body: () => Steps<unknown>, limits: Limits): Promise<Failure | undefined> {
  run.breach = undefined;
  const main = run.main = new Task(() => catchFailure(body), { scopes: sessionScopes, shared: true });
  // The moment the chunk is over, so are the other tasks' turns.
  main.watch(() => focusOn(main));
  focusOn(undefined);
  schedulerHooks.onStall = () => onStall(main);
  applyLimits(limits);
  const outcome = await main.ended();
  applyLimits({});
  return run.breach ?? failureOf(outcome);
}

/** Prints `failure`, unless the script has chosen its own exit status. */
export function report(failure: Failure | undefined): void {
  if (!failure || failure.isStop || run.request?.code) return;
  writeDiagnostic(`ward: ${failure.message}${failure.traceback ? `\n${failure.traceback}` : ""}`);
}

/** Runs the shutdown callbacks, drops the remaining tasks, and returns the exit status. */
export async function shutDown(failure: Failure | undefined): Promise<number> {
  run.isCleaningUp = true;
  sessionScopes.unwindTo();
  await woundDown();
  report(failure);
  const reason = failure?.isTimeout ? "timeout" : run.request?.reason ?? (failure ? "error" : "success");
  for (
    const callback of shutdownCallbacks.take({ reason, code: run.request?.code, error: failure?.message })
  ) {
    const task = new Task(callback, { scopes: sessionScopes, shared: true });
    focusOn(task);
    schedulerHooks.onStall = () => onStall(task);
    await task.ended();
  }
  await woundDown();
  for (const task of liveTasks) task.cancel();
  sessionScopes.dispose();
  runClosers();
  await woundDown();
  return run.request?.code || (failure && !failure.isStop ? 1 : 0);
}

function* catchFailure(body: () => Steps<unknown>): Steps<Failure | undefined> {
  try {
    yield* body();
  } catch (error) {
    if (!(error instanceof LuaError)) throw error;
    const message = yield* errorText(error.value);
    const isStop = (run.request ?? run.signal) !== undefined && STOP_MESSAGE.test(message);
    return { message, traceback: error.traceback && withoutHostFrames(error.traceback), isStop };
  }
}

function failureOf(outcome: Outcome<Failure | undefined>): Failure | undefined {
  if (outcome.state === "returned") return outcome.value;
  return outcome.state === "failed"
    ? { message: describeError(outcome.error) }
    : { message: "interrupted", isStop: true };
}

function* errorText(value: Value): Steps<string> {
  const fallback = `(error object is a ${typeOf(value)} value)`;
  if (value instanceof LuaTable && value.metatable?.get("__tostring") === undefined) {
    const message = value.get("message");
    return message instanceof Uint8Array ? decodeLossy(message) : fallback;
  }
  try {
    const [text] = value instanceof Uint8Array ? [value] : yield* invoke(() => display(value));
    return decodeLossy(text as Uint8Array);
  } catch (error) {
    if (error instanceof LuaError) return fallback;
    throw error;
  }
}

/** Drops the frames of unnamed host functions, such as the one beneath every task. */
function withoutHostFrames(traceback: string): string {
  return traceback.replace(/\n\t\[(C|JS)\]: in \?/g, "");
}

function onStall(task: Task): void {
  if (task.outcome) return;
  if (!run.isCleaningUp && signalHandlers.has()) {
    // A handler may yet wake a task, but signal listeners alone do not keep Deno running.
    keepAlive ??= setInterval(() => {}, 2 ** 30);
    return;
  }
  const message = describeDeadlock(task);
  if (run.isCleaningUp) writeDiagnostic(`ward: ${message}`);
  else run.breach = { message };
  task.cancel();
}

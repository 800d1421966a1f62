/** Why and how a run is ending: a request by the script or a signal, or a broken limit. */
import { lua } from "../engine/state.ts";
import { PlainError } from "../errors.ts";
import { BROKEN_PIPE_STATUS } from "../stdio/write_fully.ts";
import { focusOn } from "../tasks/scheduler.ts";
import { currentTask, type Task } from "../tasks/task.ts";

/** A task that has asked to stop may run this many more instructions, and idle this long. */
export const GRACE_INSTRUCTIONS = 1000;
const GRACE_MS = 250;
const MAX_STATUS = 2 ** 31 - 1;

export interface StopRequest {
  reason: "requested" | "signal";
  code: number;
  /** The task that asked first. It alone goes on, to unwind. */
  task: Task;
}

/** What ends a run whatever the script does about it. */
export interface Breach {
  message: string;
  isTimeout?: boolean;
}

export const run: {
  /** The task of the main chunk. The run is over when it is. */
  main?: Task;
  request?: StopRequest;
  breach?: Breach;
  /** Shutdown callbacks are running; neither requests nor limits interrupt them. */
  isCleaningUp: boolean;
  /** The signal that is ending the run. */
  signal?: Deno.Signal;
} = { isCleaningUp: false };

/** Asks for the run to end, and returns. Without `code`, an earlier one stands. */
export function requestStop(code?: number, reason: StopRequest["reason"] = "requested"): void {
  if (code !== undefined) code = code < 0 ? 1 : Math.min(code, MAX_STATUS);
  if (run.request) {
    // Zero must not hide the status that the run has already earned.
    if (code !== undefined && !(code === 0 && run.isCleaningUp)) run.request.code = code;
    return;
  }
  const task = currentTask();
  run.request = { reason, code: code ?? 0, task };
  if (run.isCleaningUp) return;
  lua.countInstructions(GRACE_INSTRUCTIONS);
  task.patienceEnds = performance.now() + GRACE_MS;
  yieldRunTo(task);
}

/** Asks for the run to end with `code`, and raises to unwind. */
export function exitScript(code: number): never {
  requestStop(code);
  throw new PlainError("exit requested");
}

/** Ends the run as SIGPIPE would. A callback that prints must still finish, so there it just returns. */
export function stopForBrokenPipe(): void {
  if (run.isCleaningUp) return;
  if (!run.request?.code) requestStop(BROKEN_PIPE_STATUS, "signal");
  throw new PlainError("interrupted: broken pipe");
}

/** Lets `task` alone go on, and ends the run when it ends. */
export function yieldRunTo(task: Task): void {
  focusOn(task);
  const main = run.main;
  if (!main || main === task) return;
  main.isHeld = true;
  task.watch(() => main.cancel());
}

export function breach(cause: Breach): void {
  run.breach ??= cause;
  if (run.main) focusOn(run.main);
  run.main?.cancel();
}

/** True once the run is bound to end, so that nothing should be tried again. */
export function isStopping(): boolean {
  return !run.isCleaningUp && (run.request !== undefined || run.breach !== undefined);
}

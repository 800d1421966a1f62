/** The state of the run: its main task, and why it is ending. Only this file changes it. */
import { Stop } from "../base/errors.ts";
import { BROKEN_PIPE_STATUS } from "../base/write_fully.ts";
import { countInstructions } from "../engine/control.ts";
import type { Steps } from "../engine/steps.ts";
import { focusOn } from "../tasks/scheduler.ts";
import { Scopes } from "../tasks/scopes.ts";
import { currentTask, type Task } from "../tasks/task.ts";

/** A task that has asked to stop may run this many more instructions, and idle this long. */
export const GRACE_INSTRUCTIONS = 1000;
const GRACE_MS = 250;
const MAX_STATUS = 2 ** 31 - 1;

/** Scripts see Linux's numbers on every platform. */
export const SIGNALS = { HUP: 1, INT: 2, QUIT: 3, USR1: 10, USR2: 12, PIPE: 13, TERM: 15 } as const;
export type SignalName = keyof typeof SIGNALS;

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

export interface ShutdownContext {
  reason: string;
  code?: number;
  error?: string;
}

/** The script's own signal handlers and shutdown callbacks, which `ward.lifecycle` keeps. */
export interface Callbacks {
  /** Without a name: whether any signal has a handler. */
  handles(signal?: SignalName): boolean;
  runHandlers(signal: SignalName): Steps<void>;
  /** Hands over the callbacks to run, once. */
  takeShutdownCallbacks(context: ShutdownContext): Iterable<() => Steps<void>>;
}

export interface Script {
  /** `arg[0]`: its path as given, or a word such as `(eval)`. */
  name: string;
  isFile: boolean;
  /** Its arguments as they were typed. Unlike `arg`, they keep a `--` that follows another word. */
  words: string[];
}

interface RunState {
  script: Script;
  /** The script's arguments, after `arg[0]`. */
  readonly arguments: string[];
  /** The main task's. They outlive it, for the next chunk and for shutdown callbacks. */
  readonly scopes: Scopes;
  isTracing: boolean;
  callbacks?: Callbacks;
  /** The task of the main chunk. The run is over when it is. */
  main?: Task;
  request?: StopRequest;
  breach?: Breach;
  /** Shutdown callbacks are running; neither requests nor limits interrupt them. */
  isCleaningUp: boolean;
  /** The signal that is ending the run. */
  signal?: Deno.Signal;
  /** Ctrl-C ends only the chunk, as in the REPL on a terminal. */
  isInterruptible?: boolean;
  /** Some clean-up has failed, so the run is no success. */
  hasFailedToCleanUp?: boolean;
  /** What goes on in the process once this run has ended well. */
  successor?: () => Steps<unknown>;
}

const state: RunState = {
  script: { name: "", isFile: false, words: [] },
  arguments: [],
  scopes: new Scopes(),
  isTracing: false,
  isCleaningUp: false,
};

export const run: Readonly<RunState> = state;

export function beginRun(script: Script, scriptArguments: readonly string[]): void {
  state.script = script;
  for (const word of scriptArguments) state.arguments.push(word);
}

export function setTracing(isOn: boolean): void {
  state.isTracing = isOn;
}

export function registerCallbacks(callbacks: Callbacks): void {
  state.callbacks = callbacks;
}

/** The REPL has a new main task, and fresh limits, for each chunk. */
export function beginChunk(main: Task): void {
  state.main = main;
  state.breach = undefined;
}

export function setCleaningUp(isCleaningUp: boolean): void {
  state.isCleaningUp = isCleaningUp;
}

export function noteFailedCleanUp(): void {
  state.hasFailedToCleanUp = true;
}

export function noteEndingSignal(signal: Deno.Signal): void {
  state.signal = signal;
}

export function setInterruptible(isInterruptible: boolean): void {
  state.isInterruptible = isInterruptible;
}

/** Whether Ctrl-C is ending the chunk, and nothing is ending the run. */
export function isInterrupted(): boolean {
  return Boolean(run.isInterruptible) && run.signal === "SIGINT" && !run.request;
}

/** Returns false, and forgets nothing, unless `isInterrupted`. */
export function forgetInterrupt(): boolean {
  if (!isInterrupted()) return false;
  state.signal = undefined;
  return true;
}

/** Asks for the run to end, and returns. Without `code`, an earlier one stands. */
export function requestStop(code?: number, reason: StopRequest["reason"] = "requested"): void {
  if (code !== undefined) code = code < 0 ? 1 : Math.min(code, MAX_STATUS);
  if (run.request) {
    // Zero must not hide the status that the run has already earned.
    if (code !== undefined && !(code === 0 && run.isCleaningUp)) run.request.code = code;
    return;
  }
  const task = currentTask();
  state.request = { reason, code: code ?? 0, task };
  if (run.isCleaningUp) return;
  countInstructions(GRACE_INSTRUCTIONS);
  task.patienceEnds = performance.now() + GRACE_MS;
  yieldRunTo(task);
}

/** Asks for the run to end with `code`, and raises to unwind. `cause` starts the message. */
export function exitScript(code: number, cause: string): never {
  requestStop(code);
  throw new Stop(`${cause}: exit requested`);
}

/** Ends the run as `exitScript(0)` does, and has `successor` run after the shutdown. */
export function handOverRun(successor: () => Steps<unknown>, cause: string): never {
  state.successor = successor;
  return exitScript(0, cause);
}

/** Forgets the run that has ended, along with the script's handlers. */
export function beginSuccessor(): void {
  state.successor = state.request = state.callbacks = undefined;
  state.isCleaningUp = false;
}

/** Ends the run as SIGPIPE would. A callback that prints must still finish, so there it just returns. */
export function stopForBrokenPipe(): void {
  if (run.isCleaningUp) return;
  if (!run.request?.code) requestStop(BROKEN_PIPE_STATUS, "signal");
  throw new Stop("interrupted: broken pipe");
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
  state.breach ??= cause;
  if (run.main) focusOn(run.main);
  run.main?.cancel();
}

/** True once the run is bound to end, so that nothing should be tried again. */
export function isStopping(): boolean {
  return !run.isCleaningUp && (run.request !== undefined || run.breach !== undefined || isInterrupted());
}

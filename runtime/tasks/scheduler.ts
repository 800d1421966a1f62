/** Decides which task runs next, and gives Deno's event loop a turn when Lua has had the thread for long. */
import { callAfter } from "../deno/timer.ts";
import { Queue } from "./queue.ts";
import type { Task } from "./task.ts";

/** How long signals and timers may go unserved. A turn costs about 2 ms. */
const SLICE_MS = 50;
/** A pause between two bursts of Lua this long was spent in the event loop. */
const IDLE_MS = 0.2;

const urgent = new Queue<Task>();
/** Busy tasks that made way for the event loop. They go on before any other, so no script sees a switch. */
const paused: Task[] = [];
const ready = new Queue<Task>();
let setAside: Task[] = [];
let focus: Task | undefined;

let isScheduled = false;
let sliceEnd = 0;
let idleSince = -Infinity;
let outsideWaits = 0;
let onStall: (() => void) | undefined;
let resume: ((task: Task) => void) | undefined;

/** `handler` is called whenever nothing can run, and nothing outside Lua is being waited for. */
export function whenStalled(handler: () => void): void {
  onStall = handler;
}

/** Has every task resumed through `wrapper`, as the time limit needs. */
export function resumeTasksWith(wrapper: typeof resume): void {
  resume = wrapper;
}

export function enqueue(task: Task): void {
  if (task.isQueued || task.outcome) return;
  task.isQueued = true;
  (task.isUrgent ? urgent : ready).push(task);
  schedule();
}

/** Call just before the running task suspends without a wait. */
export function pause(task: Task): void {
  task.isQueued = true;
  paused.push(task);
}

/** Makes the event loop's turn due now. */
export function endSlice(): void {
  sliceEnd = performance.now() - 1;
}

/** For how long the event loop has been owed a turn; negative while it is not. */
export function overdueBy(): number {
  return performance.now() - sliceEnd;
}

/** Counts the waits that something other than a task will end. */
export function countOutsideWait(change: 1 | -1): void {
  outsideWaits += change;
}

/** While a run is ending, only `task` and those it spawns go on, unless it waits for another task. */
export function focusOn(task: Task | undefined): void {
  focus = task;
  recall();
}

export function focusedTask(): Task | undefined {
  return focus;
}

function schedule(): void {
  if (isScheduled) return;
  isScheduled = true;
  queueMicrotask(() => {
    if (performance.now() - idleSince > IDLE_MS) startSlice();
    else runTasks();
  });
}

function startSlice(): void {
  sliceEnd = performance.now() + SLICE_MS;
  runTasks();
}

function runTasks(): void {
  while (urgent.length + paused.length + ready.length > 0) {
    if (overdueBy() > 0) return void callAfter(0, startSlice);
    const task = (urgent.shift() ?? paused.pop() ?? ready.shift())!;
    if (!mayRun(task)) {
      setAside.push(task);
      continue;
    }
    task.isQueued = false;
    if (!task.outcome) resume ? resume(task) : task.resume();
    if (focus?.wait?.needsTask && task === focus) recall();
  }
  isScheduled = false;
  idleSince = performance.now();
  if (outsideWaits === 0) onStall?.();
}

function mayRun(task: Task): boolean {
  if (task.isHeld) return false;
  return !focus || task === focus || task.spawnedUnder === focus || task.isUrgent || !!focus.wait?.needsTask;
}

function recall(): void {
  const tasks = setAside;
  setAside = [];
  for (const task of tasks) {
    task.isQueued = false;
    enqueue(task);
  }
}

/** `--instruction-limit`, `--timeout` and `--memory-limit`. */
import defer * as vm from "node:vm";
import { errorCode, OutOfMemory, ScriptError } from "../base/errors.ts";
import { countInstructions, heapCap } from "../engine/control.ts";
import { resumeTasksWith } from "../tasks/scheduler.ts";
import type { Task } from "../tasks/task.ts";
import { callAt } from "../tasks/timer.ts";
import { type Breach, breach } from "./state.ts";

export interface Limits {
  memoryBytes?: number;
  instructions?: number;
  timeoutMs?: number;
}

const MAX_HELD_MIB = 512;
const COUNT_INTERVAL = 1024;
/** How long after the deadline V8 cuts off code that has reached no checkpoint. */
const CUT_OFF_DELAY_MS = 250;
const TIMED_OUT: Breach = { message: "evaluation timed out", isTimeout: true };

let memoryCap = Infinity;
let instructionsLeft = Infinity;
let deadline = Infinity;
let stopTimer: (() => void) | undefined;

/** Starts the instruction budget and the clock afresh. With `{}` it lifts every limit. */
export function applyLimits({ memoryBytes, instructions, timeoutMs }: Limits): void {
  memoryCap = memoryBytes ?? Infinity;
  heapCap()?.setLimit(memoryCap);
  instructionsLeft = instructions ?? Infinity;
  countInstructions(instructions ? Math.min(instructions, COUNT_INTERVAL) : 0);
  stopTimer?.();
  // Loading the cut-off takes time that is not the script's.
  resumeTasksWith(timeoutMs ? resumeWithCutOff() : undefined);
  deadline = timeoutMs ? performance.now() + timeoutMs : Infinity;
  stopTimer = timeoutMs ? callAt(deadline, () => breach(TIMED_OUT)) : undefined;
}

/** The memory limit in force, for work on another thread, where a `MemoryReservation` cannot be used. */
export function memoryLimit(): number {
  return memoryCap;
}

/** Charges `instructions`, and returns the limit that is now broken, if any. */
export function spend(instructions: number): Breach | undefined {
  instructionsLeft -= instructions;
  if (instructionsLeft <= 0) return { message: "instruction limit exceeded" };
  return deadline < Infinity && performance.now() >= deadline ? TIMED_OUT : undefined;
}

/** Throws if `size` is more than Ward holds of one `thing`, such as a line. */
export function checkSize(size: number, thing: string, advice: string): void {
  if (size > MAX_HELD_MIB * 2 ** 20) throw new ScriptError(`${thing} exceeds ${MAX_HELD_MIB} MiB; ${advice}`);
}

/** Bytes held for the script outside Lua, such as captured output, counted against the memory limit. */
export class MemoryReservation {
  #bytes = 0;

  /** Throws `OutOfMemory` if `bytes` more do not fit. */
  grow(bytes: number): void {
    if (heapCap()?.reserve(bytes) === false) throw new OutOfMemory();
    this.#bytes += bytes;
  }

  /** Call before the bytes are handed to Lua, which counts them itself. */
  release(): void {
    heapCap()?.reserve(-this.#bytes);
    this.#bytes = 0;
  }
}

/** `node:vm` watches the clock on another thread, and can stop any code, Lua or not. */
function resumeWithCutOff(): (task: Task) => void {
  const key = "ward.resume";
  const script = new vm.Script(`globalThis[Symbol.for("${key}")]()`);
  return (task) => {
    Reflect.set(globalThis, Symbol.for(key), () => task.resume());
    const timeout = Math.ceil(Math.max(deadline - performance.now(), 0)) + CUT_OFF_DELAY_MS;
    try {
      script.runInThisContext({ timeout: Math.min(timeout, 2 ** 31 - 1) });
    } catch (error) {
      if (errorCode(error) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      task.abandonCutOff();
      breach(TIMED_OUT);
    }
  };
}

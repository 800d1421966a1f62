/** What to start, as plain data: free of Lua and of task state, so that either thread can carry it out. */
import type { ChildStream } from "../../../runtime/stdio/mod.ts";

export interface StagePlan {
  argv: readonly string[];
  /** As the OS takes it. Without one, that of the Ward process. */
  cwd?: string;
  /** Changes to Ward's own environment; null hides a variable. */
  env: readonly (readonly [string, string | null])[];
  /** Only the last stage has `piped` outputs. After a stage that does not feed it, the next gets no input. */
  stdout: StreamPlan | "next stage";
  stderr: StreamPlan | "stdout";
}

/** `piped` leads to Ward itself. */
export type StreamPlan = ChildStream | "piped";

export interface Plan {
  stages: readonly StagePlan[];
  /** Of the first stage; bytes are fed to it. */
  stdin: StreamPlan | Uint8Array;
  timeoutMs?: number;
  /** With it, a timeout sends TERM that long before KILL. */
  graceMs?: number;
  /** Tells the job's processes from all others. */
  mark: number;
  isDisowned?: boolean;
  /** What a dry run has decided. Skipped, it succeeds at once with no output. */
  dry?: "allowed" | "skipped";
  /** In a session of its own, where /dev/tty does not open. */
  withoutTerminal?: boolean;
}

/** How a stage ended. Death by signal N has the code 128 + N. */
export interface Status {
  code: number;
  signal?: number;
}

export interface Outcome {
  /** One for each stage; absent after a timeout. */
  statuses?: Status[];
  stdout?: Uint8Array;
  stderr?: Uint8Array;
}

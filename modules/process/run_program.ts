/** For other modules that need a program's help. */
import type { Steps } from "../../runtime/binding/mod.ts";
import { prepareLaunch } from "./launch.ts";
import { runPlan } from "./run_plan.ts";

export interface ProgramOptions {
  /** Relative to the task's directory, which is the default. */
  cwd?: string;
  /** Added to the task's environment; undefined hides a variable. */
  env?: Record<string, string | undefined>;
  timeoutMs?: number;
  /** Keeps it from asking questions on /dev/tty. */
  withoutTerminal?: boolean;
  isAllowedDry?: boolean;
}

export interface ProgramResult {
  /** 128 + N after signal N; undefined after a timeout. */
  code: number | undefined;
  stdout: Uint8Array;
  stderr: Uint8Array;
}

/**
 * Runs `argv` for the running task, with no input and its output captured. Middleware and `shell_defaults` do
 * not apply. Throws if it cannot start. A timeout or cancellation ends its descendants too.
 */
export function* runProgram(argv: readonly string[], options: ProgramOptions = {}): Steps<ProgramResult> {
  const stage = { argv, cwd: options.cwd, env: new Map(Object.entries(options.env ?? {})) };
  const { timeoutMs, withoutTerminal } = options;
  using launch = yield* prepareLaunch([stage], {
    purpose: "answer",
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
    timeoutMs,
    isAllowedDry: options.isAllowedDry,
  });
  const { statuses, stdout, stderr } = yield* runPlan({ ...launch.plan, withoutTerminal });
  return { code: statuses?.[0].code, stdout: stdout!, stderr: stderr! };
}

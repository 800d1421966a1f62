/** The ways to start a command or pipeline. */
import { decodeLossy } from "../../runtime/base/mod.ts";
import {
  type Argument,
  HandleWithFields,
  type Output,
  ScriptError,
  type Steps,
} from "../../runtime/binding/mod.ts";
import type { Runnable } from "./command.ts";
import { defaults } from "./defaults.ts";
import { Job } from "./job/job.ts";
import type { Outcome } from "./job/plan.ts";
import { type LaunchOptions, prepareLaunch, type StreamChoice } from "./launch.ts";
import { rewritten } from "./middleware.ts";
import { CmdResult } from "./result.ts";
import { runPlan } from "./run_plan.ts";
import defer * as children from "./child.ts";
import defer * as interactive from "./interactive.ts";

const NO_BYTES = new Uint8Array();
const STREAM_CHOICES = new Map<unknown, StreamChoice>([
  [true, "piped"],
  ["pipe", "piped"],
  [false, "inherit"],
  ["inherit", "inherit"],
  ["null", "null"],
]);

export interface Finished extends Omit<Outcome, "statuses"> {
  result: CmdResult;
}

/** Waits for it. Whether a failure raises is left to the caller. */
export function* runToEnd(given: Runnable, options: LaunchOptions): Steps<Finished> {
  const runnable = yield* rewritten(given);
  const { stages, timeoutMs, graceMs } = runnable;
  using launch = yield* prepareLaunch(stages, { ...options, timeoutMs, graceMs });
  const { statuses, stdout, stderr } = runnable.isInteractive
    ? yield* interactive.withKeyboardLent(runPlan(launch.plan))
    : yield* runPlan(launch.plan);
  return { result: new CmdResult(statuses, runnable, launch.heldOutput()), stdout, stderr };
}

export function* run(runnable: Runnable): Steps<Output> {
  const { result } = yield* runToEnd(runnable, { purpose: "effect", stdout: "inherit", stderr: "inherit" });
  result.raiseIfDue(defaults.errexit);
  return result;
}

export function* output(runnable: Runnable): Steps<Output> {
  const finished = yield* runToEnd(runnable, { purpose: "answer", stdout: "piped", stderr: "piped" });
  const { result, stdout = NO_BYTES, stderr = runnable.mergesStderr ? undefined : NO_BYTES } = finished;
  result.raiseIfDue(defaults.errexit, stderr ?? stdout);
  return new HandleWithFields(result, { stdout, stderr });
}

export function* succeeds(runnable: Runnable): Steps<boolean> {
  const options = { purpose: "answer", stdout: "null", stderr: "null", earlierStderr: "null" } as const;
  return (yield* runToEnd(runnable, options)).result.ok;
}

export function* spawn(runnable: Runnable, options: Argument): Steps<Output> {
  const [stdin, stdout = "piped", stderr = "inherit"] = ["stdin", "stdout", "stderr"].map((name) =>
    readStreamChoice(options.field(name))
  );
  const { input } = runnable.stages[0];
  if (stdin === "piped" && typeof input === "object") {
    throw new ScriptError("cannot combine a stdin pipe with stdin(data) or stdin_file(path)");
  }
  const started = yield* rewritten(runnable);
  using launch = yield* prepareLaunch(started.stages, {
    purpose: "answer",
    stdin: stdin === "piped" && input ? "null" : stdin,
    stdout,
    stderr,
  });
  const job = new Job(launch.plan);
  if (started.isInteractive) interactive.lendKeyboardTo(job);
  return new children.ProcChild(job, started, launch);
}

export function* disown(runnable: Runnable): Steps<Output> {
  const { stages } = yield* rewritten(runnable);
  const options = { purpose: "effect", stdout: "null", stderr: "null", isDisowned: true } as const;
  using launch = yield* prepareLaunch(stages, options);
  const { pids } = new Job(launch.plan);
  return { pid: pids.at(-1), pids };
}

function readStreamChoice(option: Argument): StreamChoice | undefined {
  if (option.isNil) return undefined;
  const key = option.type === "string" ? decodeLossy(option.bytes()).toLowerCase() : option.value;
  return STREAM_CHOICES.get(key) ??
    option.fail(`stdio must be true, false, "pipe", "inherit" or "null", got ${option.describe()}`);
}

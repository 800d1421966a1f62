/** The ways to start a command or pipeline. */
import { decodeLossy } from "../../runtime/base/mod.ts";
import { type Argument, type Output, ScriptError, type Steps } from "../../runtime/binding/mod.ts";
import { ProcChild } from "./child.ts";
import type { Runnable } from "./command.ts";
import { defaults } from "./defaults.ts";
import { Job } from "./job/job.ts";
import { describeStages, prepareLaunch, type StreamChoice } from "./launch.ts";
import { applyMiddleware } from "./middleware.ts";
import { CmdResult } from "./result.ts";
import { runPlan } from "./run_plan.ts";

const STREAM_CHOICES = new Map<unknown, StreamChoice>([
  [true, "piped"],
  ["pipe", "piped"],
  [false, "inherit"],
  ["inherit", "inherit"],
  ["null", "null"],
]);

export function* runToEnd(runnable: Runnable, output: "inherit" | "piped"): Steps<Output> {
  const stages = yield* applyMiddleware(runnable.stages);
  using launch = yield* prepareLaunch(stages, {
    stdout: output,
    stderr: output,
    timeoutMs: runnable.timeoutMs,
  });
  const outcome = yield* runPlan(launch.plan);
  const result = new CmdResult(outcome.statuses, runnable);
  if (defaults.errexit && !result.ok) {
    throw new ScriptError(result.describeFailure(describeStages(stages), outcome.stderr ?? outcome.stdout));
  }
  return result.withOutput(outcome);
}

export function* spawn(runnable: Runnable, options: Argument): Steps<Output> {
  const [stdin, stdout = "piped", stderr = "inherit"] = ["stdin", "stdout", "stderr"].map((name) =>
    readStreamChoice(options.field(name))
  );
  const { input } = runnable.stages[0];
  if (stdin === "piped" && typeof input === "object") {
    throw new ScriptError("cannot combine a stdin pipe with stdin(data) or stdin_file(path)");
  }
  const stages = yield* applyMiddleware(runnable.stages);
  using launch = yield* prepareLaunch(stages, {
    stdin: stdin === "piped" && input ? "null" : stdin,
    stdout,
    stderr,
  });
  return new ProcChild(new Job(launch.plan), runnable);
}

export function* disown(runnable: Runnable): Steps<Output> {
  const stages = yield* applyMiddleware(runnable.stages);
  using launch = yield* prepareLaunch(stages, { stdout: "null", stderr: "null", isDisowned: true });
  const { pids } = new Job(launch.plan);
  return { pid: pids.at(-1), pids };
}

function readStreamChoice(option: Argument): StreamChoice | undefined {
  if (option.isNil) return undefined;
  const key = option.type === "string" ? decodeLossy(option.bytes()).toLowerCase() : option.value;
  return STREAM_CHOICES.get(key) ??
    option.fail(`stdio must be true, false, "pipe", "inherit" or "null", got ${option.describe()}`);
}

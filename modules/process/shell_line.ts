/** A line for the system's shell, as C's `system` and `popen` run it. Middleware applies; `shell_defaults` do not. */
import type { Steps } from "../../runtime/binding/mod.ts";
import type { Stage } from "./command.ts";
import { Job } from "./job/job.ts";
import type { Outcome } from "./job/plan.ts";
import { prepareLaunch } from "./launch.ts";
import { applyMiddleware } from "./middleware.ts";
import { runPlan } from "./run_plan.ts";

const SHELL = Deno.build.os === "windows" ? ["cmd", "/C"] : ["sh", "-c"];

function stagesOf(line: string, input?: Stage["input"]): Steps<Stage[]> {
  return applyMiddleware([{ argv: [...SHELL, line], input }]);
}

/** Runs `line` to its end with the task's streams, but for `input` and a `piped` stdout. */
export function* runShellLine(
  line: string,
  stdout: "inherit" | "piped" = "inherit",
  input?: Uint8Array,
): Steps<Outcome> {
  const stages = yield* stagesOf(line, input && { data: input });
  const purpose = stdout === "piped" ? "answer" : "effect";
  using launch = yield* prepareLaunch(stages, { purpose, stdout, stderr: "inherit" });
  return yield* runPlan(launch.plan);
}

/** Starts `line` with the descriptor `fd` for one stream, and the task's own for the others. */
export function* startShellLine(line: string, stream: "stdin" | "stdout", fd: number): Steps<Job> {
  const options = stream === "stdin"
    ? { purpose: "effect", stdin: "null", stdout: "inherit" } as const
    : { purpose: "answer", stdout: "null" } as const;
  using launch = yield* prepareLaunch(yield* stagesOf(line), { ...options, stderr: "inherit" });
  const { plan } = launch;
  return new Job(
    stream === "stdin" ? { ...plan, stdin: fd } : { ...plan, stages: [{ ...plan.stages[0], stdout: fd }] },
  );
}

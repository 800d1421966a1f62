/** `Cmd:exec`: the run ends, and a program takes its place. */
import type { Steps } from "../../runtime/binding/mod.ts";
import { canStartDirectly, replaceProcess } from "../../runtime/os/mod.ts";
import { exitScript, handOverRun, runExitHooks } from "../../runtime/run/mod.ts";
import { currentTask } from "../../runtime/tasks/mod.ts";
import type { Cmd } from "./command.ts";
import { startFailure } from "./job/diagnosis.ts";
import { directStart } from "./job/direct.ts";
import { streamsOfOnlyStage } from "./job/wiring.ts";
import { prepareLaunch } from "./launch.ts";
import { rewritten } from "./middleware.ts";
import { CmdResult } from "./result.ts";
import { runPlan } from "./run_plan.ts";

/** Whatever can be known to fail raises here, while the script can still do something about it. */
export function* exec(cmd: Cmd): Steps<never> {
  const runnable = yield* rewritten(cmd);
  const { stages, graceMs } = runnable;
  const { timeoutMs } = stages[0];
  const streams = { stdout: "inherit", stderr: "inherit" } as const;
  const launch = yield* prepareLaunch(stages, {
    purpose: "effect",
    ...streams,
    timeoutMs,
    graceMs,
    replacesWard: true,
  });
  const { plan } = launch;
  const [stage] = plan.stages;
  let start: ReturnType<typeof directStart> | undefined;
  try {
    if (canStartDirectly()) start = directStart(stage);
  } catch (error) {
    launch[Symbol.dispose]();
    throw error;
  }
  // The copy holds the task's redirections open, when its own scopes have ended.
  currentTask().scopes.fork();

  return handOverRun(function* () {
    // Only Ward can keep the time.
    if (start && !timeoutMs) {
      const stdin = plan.stdin as "inherit" | "null" | number;
      runExitHooks();
      try {
        replaceProcess(start, { stdin, ...streamsOfOnlyStage(stage) });
      } catch (error) {
        throw startFailure(stage, stage.cwd, error);
      }
    }
    const { statuses } = yield* runPlan(plan);
    exitScript(new CmdResult(statuses, runnable).last.code, "exec");
  }, "exec");
}

/** Commands in a dry run. */
import { sandbox } from "../../runtime/base/mod.ts";
import { resolvePath } from "../../runtime/files/mod.ts";
import type { Stage } from "./command.ts";
import { describeStages } from "./command_line.ts";
import type { Plan, StagePlan } from "./job/plan.ts";
import type { LaunchOptions } from "./launch.ts";

export function decide(stages: readonly Stage[], { purpose, isAllowedDry }: LaunchOptions): Plan["dry"] {
  if (isAllowedDry || stages.every(({ isReadOnly }) => isReadOnly)) return "allowed";
  const effect = { verb: "run", subject: describeStages(stages), needsAnswer: purpose === "answer" } as const;
  return sandbox.dryRun!.allows(effect) ? "allowed" : "skipped";
}

/** Its files have been opened. A program that the sandbox would refuse is refused all the same. */
export function skip(stages: readonly Stage[], planned: readonly StagePlan[]): void {
  for (const { argv: [program], cwd } of planned) {
    if (!sandbox.grantsProgram(program)) sandbox.permittedProgram(program, { cwd });
  }
  for (const output of stages.flatMap(({ stdout, stderr }) => [stdout, stderr])) {
    if (typeof output === "object") sandbox.dryRun!.lacksOutput(resolvePath(output.file));
  }
}

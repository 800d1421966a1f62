/** Starts one program, and makes up for where `Deno.Command` differs from what a shell would do. */
import { programNamed, startObstacle, withChildStreams } from "../../../runtime/deno/mod.ts";
import { environmentOptions } from "../../../runtime/environment/mod.ts";
import { naming } from "../../../runtime/files/mod.ts";
import { withGivenFileLimit } from "../../../runtime/os/mod.ts";
import { DEFAULT_PATH, locate, search, withoutDotDot } from "./locate.ts";
import type { StagePlan, StreamPlan } from "./plan.ts";
import defer * as diagnosis from "./diagnosis.ts";
import defer * as direct from "./direct.ts";

export interface StageOptions {
  stdin: StreamPlan;
  stdout: StreamPlan;
  stderr: StreamPlan;
  detached?: boolean;
  /** Without it, the guard of a dry run starts nothing. */
  isAllowedDry?: boolean;
}

/** Calls `start` with the command for `stage`, and names the program or directory at fault if that fails. */
export function startStage<T>(
  stage: StagePlan,
  options: StageOptions,
  start: (command: Deno.Command) => T,
): T {
  const [program, ...args] = stage.argv;
  const cwd = stage.cwd && naming(`working directory ${stage.cwd}`, () => withoutDotDot(stage.cwd!));
  const name = programNamed(program);
  const attempt = (path: string, cwd: string | undefined) =>
    environmentOptions(stage.env, (environment) =>
      withChildStreams(options, (streams) => {
        const all = { ...options, ...streams, ...environment, args, cwd, ...name };
        return withGivenFileLimit(() => start(new Deno.Command(path, all as Deno.CommandOptions)));
      }));
  try {
    try {
      return attempt(locate(stage, cwd), cwd);
    } catch (error) {
      const obstacle = startObstacle(error as Error);
      if (obstacle === "no PATH") return attempt(search(program, DEFAULT_PATH, cwd), cwd);
      // Ward's directory has been removed. A shell goes on running commands there.
      const canStay = obstacle === "no working directory" && !cwd && Deno.build.os === "linux";
      if (canStay) return attempt(program, "/proc/self/cwd");
      const inPlace = cwd === undefined ? direct.commandInClosedDirectory(stage, options, error) : undefined;
      if (inPlace) return start(inPlace);
      throw error;
    }
  } catch (error) {
    throw diagnosis.startFailure(stage, cwd, error);
  }
}

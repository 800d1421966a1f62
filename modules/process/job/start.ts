/** Starts one program, and makes up for where `Deno.Command` differs from what a shell would do. */
import { describeFailure, errorCode, isRefusal, naming, ScriptError } from "../../../runtime/errors.ts";
import { withChildStreams } from "../../../runtime/os/child_streams.ts";
import { environmentOptions } from "./environment.ts";
import { DEFAULT_PATH, locate, search, searchPath, withoutDotDot } from "./locate.ts";
import type { StagePlan, StreamPlan } from "./plan.ts";
import defer * as diagnosis from "./diagnosis.ts";

export interface StageOptions {
  stdin: StreamPlan;
  stdout: StreamPlan;
  stderr: StreamPlan;
  detached?: boolean;
}

let argv0Key: PropertyKey | undefined;

/** Calls `start` with the command for `stage`, and names the program or directory at fault if that fails. */
export function startStage<T>(
  stage: StagePlan,
  options: StageOptions,
  start: (command: Deno.Command) => T,
): T {
  const [program, ...args] = stage.argv;
  const cwd = stage.cwd && naming(`working directory ${stage.cwd}`, () => withoutDotDot(stage.cwd!));
  const nameKey = argv0Key ??= findArgv0Key();
  const attempt = (path: string, cwd: string | undefined) =>
    environmentOptions(stage.env, (environment) =>
      withChildStreams(options, (streams) => {
        const all = { ...options, ...streams, ...environment, args, cwd, [nameKey]: program };
        return start(new Deno.Command(path, all as Deno.CommandOptions));
      }));
  try {
    try {
      return attempt(locate(stage, cwd), cwd);
    } catch (error) {
      const { message } = error as Error;
      if (message.includes("no path to search")) return attempt(search(program, DEFAULT_PATH, cwd), cwd);
      // Ward's directory has been removed. A shell goes on running commands there.
      const canStay = message.includes("failed resolving cwd") && !cwd && Deno.build.os === "linux";
      if (canStay) return attempt(program, "/proc/self/cwd");
      throw error;
    }
  } catch (error) {
    if (isRefusal(error) || error instanceof ScriptError) throw error;
    if (error instanceof Error) error.message = error.message.replace(/^Failed to spawn '.*': /s, "");
    const cause = errorCode(error) && diagnosis.whyNotStarted(program, cwd, searchPath(stage), error);
    throw new ScriptError(cause || describeFailure(program, error));
  }
}

/**
 * Deno gives a program its full path as its name, so that `ls` would complain as `/usr/bin/ls`. The option that
 * sets the name has a private key, which shows when the options are read. Without it, only the name suffers.
 */
function findArgv0Key(): PropertyKey {
  let found: PropertyKey = "argv0";
  const options = new Proxy({}, {
    get(_target, key) {
      if (typeof key === "symbol" && key.description === "argv0") found = key;
      // Refused before anything is started, or any permission asked for.
      return key === "args" ? null : undefined;
    },
  });
  try {
    new Deno.Command("", options).outputSync();
  } catch {
    // See above.
  }
  return found;
}

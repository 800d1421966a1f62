/** For the starts that `Deno.Command` cannot make: finds the program, and holds it to the same permissions. */
import { isRefusal, sandbox } from "../../../runtime/base/mod.ts";
import {
  checkMayExecute,
  type DirectStart,
  isDirectoryClosed,
  spawnInPlace,
} from "../../../runtime/os/mod.ts";
import { startFailure } from "./diagnosis.ts";
import { absolute, search, searchPath } from "./locate.ts";
import type { StagePlan } from "./plan.ts";
import type { StageOptions } from "./start.ts";

/** Throws, as `startStage` would, if the program is not granted or not there. */
export function directStart(stage: StagePlan): DirectStart {
  const { argv, cwd, env } = stage;
  try {
    const added = Object.fromEntries(env.filter(([, value]) => value !== null)) as Record<string, string>;
    const granted = sandbox.permittedProgram(argv[0], { env: added, cwd });
    // Whoever may start every program can find any of them.
    const found = granted.includes("/")
      ? granted
      : sandbox.asWard(() => search(granted, searchPath(stage), cwd));
    if (cwd !== undefined) checkMayExecute(`${cwd}/`);
    const path = cwd === undefined ? found : absolute(found, cwd);
    checkMayExecute(path, "file");
    return { path, argv, cwd, env };
  } catch (error) {
    throw startFailure(stage, cwd, error);
  }
}

/** A stand-in for the `Deno.Command` that has failed with `error`, if Ward's directory is the cause. */
export function commandInClosedDirectory(
  stage: StagePlan,
  options: StageOptions,
  error: unknown,
): Deno.Command | undefined {
  if (isRefusal(error) || options.stdout === "piped" || options.stderr === "piped" || !isDirectoryClosed()) {
    return undefined;
  }
  const fail = () => {
    throw error;
  };
  const spawn = () => spawnInPlace(directStart(stage), options, options.detached) as Deno.ChildProcess;
  return { spawn, output: fail, outputSync: fail };
}

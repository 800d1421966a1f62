/** Starts one program, and makes up for where `Deno.Command` differs from what a shell would do. */
import { isAbsolute } from "../../../runtime/directory.ts";
import { describeFailure, errorCode, isRefusal, naming, ScriptError } from "../../../runtime/errors.ts";
import { ownVariable } from "../../../runtime/own_variable.ts";
import { environmentOptions } from "./environment.ts";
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
  try {
    const path = locate(stage, cwd);
    return environmentOptions(stage.env, (environment) => {
      const all = { ...options, ...environment, args, cwd, [argv0Key ??= findArgv0Key()]: program };
      return start(new Deno.Command(path, all as Deno.CommandOptions));
    });
  } catch (error) {
    if (isRefusal(error) || error instanceof ScriptError) throw error;
    const cause = errorCode(error) && diagnosis.whyNotStarted(program, cwd, searchPath(stage), error);
    throw new ScriptError(cause || describeFailure(program, error));
  }
}

function searchPath(stage: StagePlan): string {
  const change = stage.env.find(([name]) => name === "PATH");
  return (change ? change[1] : ownVariable("PATH")) ?? "/usr/bin:/bin";
}

/** Deno does the search, which needs no permission to read, unless it would get it wrong. */
function locate(stage: StagePlan, cwd: string | undefined): string {
  const program = stage.argv[0];
  if (Deno.build.os === "windows") return program;
  const inCwd = (path: string) => isAbsolute(path) ? path : `${cwd ?? Deno.cwd()}/${path}`;
  if (program.includes("/")) {
    const slash = program.lastIndexOf("/") + 1;
    return hasDotDot(program)
      ? `${withoutDotDot(inCwd(program.slice(0, slash)))}/${program.slice(slash)}`
      : program;
  }
  if (cwd === undefined) return program;
  const search = searchPath(stage);
  // Deno takes a relative directory of PATH from Ward's directory rather than the child's.
  if (!/(^|:)(?!\/)/.test(search)) return program;
  return search.split(":").map((directory) => `${inCwd(directory)}/${program}`).find(isProgram) ?? program;
}

function isProgram(path: string): boolean {
  try {
    const { isFile, mode } = Deno.statSync(path);
    return isFile && (mode! & 0o111) !== 0;
  } catch {
    return false;
  }
}

function hasDotDot(path: string): boolean {
  return /(^|\/)\.\.(\/|$)/.test(path);
}

/** Deno cancels `link/..` as text, which leads elsewhere than the kernel does when `link` is a symlink. */
function withoutDotDot(directory: string): string {
  if (!hasDotDot(directory) || Deno.permissions.querySync({ name: "read" }).state !== "granted") {
    return directory;
  }
  const parts = directory.split("/");
  let resolved = parts[0] === "" ? "/" : ".";
  for (const part of parts) resolved = `${part === ".." ? Deno.realPathSync(resolved) : resolved}/${part}`;
  return Deno.realPathSync(resolved);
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

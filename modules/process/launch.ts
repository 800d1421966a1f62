/**
 * Turns stages into a plan, with the running task's directory, variables and redirections.
 * Every start of a command passes through `prepareLaunch`, before anything is opened.
 */
import type { Steps } from "../../runtime/binding/mod.ts";
import { childEnvironmentChanges } from "../../runtime/environment/mod.ts";
import { isAbsolute, resolvePath, taskDirectory } from "../../runtime/files/mod.ts";
import { newMark } from "../../runtime/os/mod.ts";
import { inheritedStreams, trace } from "../../runtime/stdio/mod.ts";
import type { Stage } from "./command.ts";
import { describeStages } from "./command_line.ts";
import type { Plan, StagePlan, StreamPlan } from "./job/plan.ts";
import type { LaunchFiles } from "./launch_files.ts";
import defer * as launchFiles from "./launch_files.ts";

export type StreamChoice = "inherit" | "null" | "piped";

export interface LaunchOptions {
  /** Whether the script goes on to use what the command prints or its status, or only wants it done. */
  purpose: "effect" | "answer";
  /** By default the first stage's own input, else inherited. */
  stdin?: StreamChoice;
  /** Of the last stage, unless it has a file of its own. */
  stdout: StreamChoice;
  stderr: StreamChoice;
  /** Of the stages before the last; by default inherited. */
  earlierStderr?: "null";
  timeoutMs?: number;
  graceMs?: number;
  isDisowned?: boolean;
  /** Ward will not be there to feed it or to hold its output. */
  replacesWard?: boolean;
}

/** A plan, and the files of its streams, which must stay open until its stages have started. */
export interface Launch extends Disposable {
  readonly plan: Plan;
  /** The end of what quiet stages have written so far. */
  heldOutput(): Uint8Array | undefined;
}

export function* prepareLaunch(stages: readonly Stage[], options: LaunchOptions): Steps<Launch> {
  const { timeoutMs, graceMs, isDisowned = false } = options;
  trace(() => describeStages(stages));
  const outlivesWard = isDisowned || Boolean(options.replacesWard);
  const input = options.stdin ? undefined : stages[0].input;
  let files: LaunchFiles | undefined;
  const theFiles = () => files ??= new launchFiles.LaunchFiles();
  const inherited = isDisowned ? NOWHERE : inheritedStreams();

  function* planStdin(): Steps<Plan["stdin"]> {
    if (typeof input !== "object") {
      const choice = input ?? options.stdin ?? "inherit";
      return choice === "inherit" ? inherited.stdin : choice;
    }
    if ("file" in input) return yield* theFiles().openInput(input.file);
    return outlivesWard ? theFiles().holding(input.data) : input.data;
  }

  function* planOutput(stage: Stage, name: "stdout" | "stderr", choice: StreamChoice): Steps<StreamPlan> {
    const file = stage[name];
    if (typeof file === "object") return yield* theFiles().openOutput(file);
    if (choice !== "inherit") return choice;
    return !stage.isQuiet ? inherited[name] : outlivesWard ? "null" : theFiles().held.fd;
  }

  let launch: Launch | undefined;
  try {
    const stdin = yield* planStdin();
    const planned: StagePlan[] = [];
    for (const stage of stages) {
      const isLast = planned.length === stages.length - 1;
      const stdout = isLast || stage.stdout
        ? yield* planOutput(stage, "stdout", options.stdout)
        : "next stage";
      const stderr = stage.stderr === "stdout"
        ? "stdout"
        : yield* planOutput(stage, "stderr", isLast ? options.stderr : options.earlierStderr ?? "inherit");
      planned.push(planStage(stage, stdout, stderr));
    }
    return launch = {
      plan: { stages: planned, stdin, timeoutMs, graceMs, mark: newMark(), isDisowned },
      heldOutput: () => files?.heldOutput(),
      [Symbol.dispose]: () => files?.close(),
    };
  } finally {
    if (!launch) files?.close();
  }
}

const NOWHERE = { stdin: "null", stdout: "null", stderr: "null" } as const;

function planStage(
  { argv, cwd, env = new Map() }: Stage,
  stdout: StagePlan["stdout"],
  stderr: StagePlan["stderr"],
): StagePlan {
  const directory = cwd === undefined ? taskDirectory.get()?.path : resolvePath(cwd);
  const changes = new Map(childEnvironmentChanges());
  if (cwd !== undefined) changes.set("PWD", logicalPath(directory!));
  for (const [name, value] of env) changes.set(name, value);
  return {
    argv,
    cwd: directory,
    env: [...changes].map(([name, value]) => [name, value ?? null]),
    stdout,
    stderr,
  };
}

/** What `PWD` may hold for `directory`. With `..` in it there is none, and the child must ask the OS. */
function logicalPath(directory: string): string | undefined {
  if (Deno.build.os === "windows") return undefined;
  const parts = (isAbsolute(directory) ? directory : `${Deno.cwd()}/${directory}`).split("/");
  return parts.includes("..") ? undefined : `/${parts.filter((part) => part && part !== ".").join("/")}`;
}

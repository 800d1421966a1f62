/**
 * Turns stages into a plan, with the running task's directory, variables and redirections.
 * Every start of a command passes through `prepareLaunch`, before anything is opened.
 */
import { sandbox } from "../../runtime/base/mod.ts";
import type { Steps } from "../../runtime/binding/mod.ts";
import { childEnvironmentChanges } from "../../runtime/environment/mod.ts";
import { isAbsolute, resolvePath, taskDirectory } from "../../runtime/files/mod.ts";
import { newMark } from "../../runtime/os/mod.ts";
import { inheritedStreams, trace } from "../../runtime/stdio/mod.ts";
import type { Input, Stage } from "./command.ts";
import { describeStages } from "./command_line.ts";
import type { Plan, StagePlan, StreamPlan } from "./job/plan.ts";
import type { LaunchFiles } from "./launch_files.ts";
import defer * as dryRun from "./dry_run.ts";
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
  /** It is part of something that a dry run has allowed already. */
  isAllowedDry?: boolean;
  /** Ward will not be there to feed it or to hold its output. */
  replacesWard?: boolean;
}

export function* prepareLaunch(stages: readonly Stage[], options: LaunchOptions): Steps<Launch> {
  trace(() => describeStages(stages));
  for (const stage of stages) stage.onStart?.();
  const launch = new Launch(options);
  let isPlanned = false;
  try {
    yield* launch.planFor(stages);
    isPlanned = true;
    return launch;
  } finally {
    if (!isPlanned) launch[Symbol.dispose]();
  }
}

/** A plan, and the files of its streams, which must stay open until its stages have started. */
export class Launch implements Disposable {
  plan!: Plan;
  readonly #inherited: ReturnType<typeof inheritedStreams>;
  readonly #outlivesWard: boolean;
  #openFiles?: LaunchFiles;

  constructor(readonly options: LaunchOptions) {
    this.#inherited = options.isDisowned ? NOWHERE : inheritedStreams();
    this.#outlivesWard = Boolean(options.isDisowned || options.replacesWard);
  }

  *planFor(stages: readonly Stage[]): Steps<void> {
    const { options } = this;
    const dry = sandbox.dryRun && dryRun.decide(stages, options);
    if (stages.at(-1)!.stdout) launchFiles.refuseEmptyingArguments(stages);
    const stdin = yield* this.#planStdin(options.stdin ?? stages[0].input ?? "inherit");
    const planned: StagePlan[] = [];
    for (const stage of stages) {
      const isLast = planned.length === stages.length - 1;
      const stdout = isLast || stage.stdout
        ? yield* this.#planOutput(stage, "stdout", options.stdout)
        : "next stage";
      const stderr = stage.stderr === "stdout" ? "stdout" : yield* this.#planOutput(
        stage,
        "stderr",
        isLast ? options.stderr : options.earlierStderr ?? "inherit",
      );
      planned.push(planStage(stage, stdout, stderr));
    }
    const { timeoutMs, graceMs, isDisowned = false } = options;
    this.plan = { stages: planned, stdin, timeoutMs, graceMs, mark: newMark(), isDisowned, dry };
    if (dry === "skipped") dryRun.skip(stages, planned);
  }

  /** The end of what quiet stages have written so far. It can still be asked for after disposal. */
  heldOutput(): Uint8Array | undefined {
    return this.#openFiles?.heldOutput();
  }

  [Symbol.dispose](): void {
    this.#openFiles?.close();
  }

  get #files(): LaunchFiles {
    return this.#openFiles ??= new launchFiles.LaunchFiles();
  }

  *#planStdin(input: Input | StreamChoice): Steps<Plan["stdin"]> {
    if (typeof input === "string") return input === "inherit" ? this.#inherited.stdin : input;
    if ("file" in input) return yield* this.#files.openInput(input.file);
    return this.#outlivesWard ? this.#files.holding(input.data) : input.data;
  }

  *#planOutput(stage: Stage, name: "stdout" | "stderr", choice: StreamChoice): Steps<StreamPlan> {
    const file = stage[name];
    if (typeof file === "object") return yield* this.#files.openOutput(file);
    if (choice !== "inherit") return choice;
    if (!stage.isQuiet) return this.#inherited[name];
    return this.#outlivesWard ? "null" : this.#files.held.fd;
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
    cwd: directory && (sandbox.dryRun?.startingPlace(directory) ?? directory),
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

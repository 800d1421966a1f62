/** Turns stages into a plan, with the running task's directory, variables and redirections. */
import { writeFully } from "../../runtime/base/mod.ts";
import type { Steps } from "../../runtime/binding/mod.ts";
import { childEnvironmentChanges } from "../../runtime/environment/mod.ts";
import { isAbsolute, resolvePath, taskDirectory } from "../../runtime/files/mod.ts";
import { type Descriptor, newMark, openScratchFile } from "../../runtime/os/mod.ts";
import { inheritedStreams, shellWords, trace } from "../../runtime/stdio/mod.ts";
import type { Input, Stage } from "./command.ts";
import type { Plan, StagePlan } from "./job/plan.ts";
import defer * as targets from "../io/api.ts";

export type StreamChoice = "inherit" | "null" | "piped";

export interface LaunchOptions {
  /** By default the first stage's own input, else inherited. */
  stdin?: StreamChoice;
  stdout: StreamChoice;
  stderr: StreamChoice;
  timeoutMs?: number;
  isDisowned?: boolean;
}

/** A plan, and the file it reads from, which must stay open until the first stage has started. */
export interface Launch extends Disposable {
  readonly plan: Plan;
}

export function* prepareLaunch(stages: readonly Stage[], options: LaunchOptions): Steps<Launch> {
  const { stdin, stdout, stderr, timeoutMs, isDisowned = false } = options;
  trace(() => describeStages(stages));
  const input = stdin ? undefined : stages[0].input;
  const file = typeof input === "object" ? yield* fileFor(input, isDisowned) : undefined;
  try {
    const inherited = isDisowned ? NOWHERE : inheritedStreams();
    const chosen = (choice: StreamChoice, name: keyof typeof inherited) =>
      choice === "inherit" ? inherited[name] : choice;
    const given = file?.fd ?? (typeof input === "object" ? (input as { data: Uint8Array }).data : input);
    const plan: Plan = {
      stages: stages.map(planStage),
      stdin: given ?? chosen(stdin ?? "inherit", "stdin"),
      stdout: chosen(stdout, "stdout"),
      stderr: chosen(stderr, "stderr"),
      earlierStderr: stages.length > 1 ? inherited.stderr : "null",
      timeoutMs,
      mark: newMark(),
      isDisowned,
    };
    return { plan, [Symbol.dispose]: () => file?.close() };
  } catch (error) {
    file?.close();
    throw error;
  }
}

function* fileFor(input: Exclude<Input, "null">, isDisowned: boolean): Steps<Descriptor | undefined> {
  if ("file" in input) return yield* targets.openStreamFile(input.file, "read");
  // Ward may be gone before a disowned child has read its data.
  return isDisowned ? fileHolding(input.data) : undefined;
}

const NOWHERE = { stdin: "null", stdout: "null", stderr: "null" } as const;

/** The stages as a line for `sh`, without variables or stdin data. */
export function describeStages(stages: readonly Stage[]): string {
  return stages.map(({ argv, cwd, input, mergesStderr }, index) => {
    const command = shellWords(argv) + (mergesStderr ? " 2>&1" : "");
    const placed = cwd === undefined ? command : `(${shellWords(["cd", "--", cwd])} && ${command})`;
    const file = index === 0 && typeof input === "object" && "file" in input ? input.file : undefined;
    return file === undefined ? placed : `${placed} < ${shellWords([file])}`;
  }).join(" | ");
}

function planStage({ argv, cwd, env = new Map(), mergesStderr = false }: Stage): StagePlan {
  const directory = cwd === undefined ? taskDirectory.get()?.path : resolvePath(cwd);
  const changes = new Map(childEnvironmentChanges());
  if (cwd !== undefined) changes.set("PWD", logicalPath(directory!));
  for (const [name, value] of env) changes.set(name, value);
  return {
    argv,
    cwd: directory,
    env: [...changes].map(([name, value]) => [name, value ?? null]),
    mergesStderr,
  };
}

/** What `PWD` may hold for `directory`. With `..` in it there is none, and the child must ask the OS. */
function logicalPath(directory: string): string | undefined {
  if (Deno.build.os === "windows") return undefined;
  const parts = (isAbsolute(directory) ? directory : `${Deno.cwd()}/${directory}`).split("/");
  return parts.includes("..") ? undefined : `/${parts.filter((part) => part && part !== ".").join("/")}`;
}

function fileHolding(bytes: Uint8Array): Descriptor {
  const { reader, writer } = openScratchFile();
  try {
    writeFully(writer, bytes);
    return reader;
  } catch (error) {
    reader.close();
    throw error;
  } finally {
    writer.close();
  }
}

/** Opens the targets of a redirection, and the scopes that hold them. */
import { sandbox } from "../../runtime/base/mod.ts";
import { defineGuard, GuardHandle, ScriptError, type Steps } from "../../runtime/binding/mod.ts";
import { isSameFile } from "../../runtime/files/mod.ts";
import type { Input } from "../../runtime/stdio/input/mod.ts";
import { type Sink, taskStreams, trace } from "../../runtime/stdio/mod.ts";
import type { Guard } from "../../runtime/tasks/mod.ts";
import { describePlan, type InputPlan, type OutputPlan, type Plan } from "./plan.ts";
import { DataInput, hasNoContent, lookAt, NULL_SINK, openFileInput, openFileSink } from "./targets.ts";

export class Redirection extends GuardHandle {
  /** Ends it, along with any newer scope that is still open. */
  unwind(): void {
    const [oldest] = this.guards;
    oldest?.owner.unwindTo(oldest);
  }
}
defineGuard(Redirection, "Redirection", { undo: "close", preserve: "preserve" });

/** Applies `plan` to the task's streams: all of it or, on a failure or a cancellation, none. */
export function* begin(plan: Plan): Steps<Redirection> {
  trace(() => describePlan(plan));
  const guards: Guard[] = [];
  let redirection: Redirection | undefined;
  try {
    // A target that is granted for writing alone must still be looked at.
    yield* sandbox.changing(() => openScopes(plan, guards)) ?? [];
    return redirection = new Redirection(...guards);
  } finally {
    if (!redirection) new Redirection(...guards).unwind();
  }
}

function* openScopes(plan: Plan, guards: Guard[]): Steps<void> {
  refuseEmptyingInput(plan);
  const { stdin, stdout, stderr } = taskStreams;
  if (plan.stdin) guards.push(stdin.open(yield* openInput(plan.stdin)));
  if (plan.stdout) guards.push(stdout.open(yield* openOutput(plan.stdout)));
  if (!plan.stderr) return;
  // Opened twice, a file would have two offsets, and each stream would write over the other.
  const isShared = leadToOneFile(plan.stdout, plan.stderr);
  guards.push(stderr.open(isShared ? stdout.get() : yield* openOutput(plan.stderr)));
}

function* openInput(plan: InputPlan): Steps<Input> {
  if (plan.kind === "file") return yield* openFileInput(plan.path);
  return new DataInput(plan.kind === "data" ? plan.data : new Uint8Array(0));
}

function* openOutput(plan: OutputPlan): Steps<Sink> {
  if (plan.kind === "file") return yield* openFileSink(plan.path, plan.mode);
  return plan.kind === "null" ? NULL_SINK : taskStreams[plan.name].get();
}

/** The shell's `sort <f >f`, which loses the file. */
function refuseEmptyingInput({ stdin, stdout, stderr }: Plan): void {
  for (const output of [stdout, stderr]) {
    if (output?.kind !== "file" || output.mode !== "truncate" || !leadToOneFile(stdin, output)) continue;
    if (hasNoContent(lookAt(output.path))) continue;
    throw new ScriptError(`${output.path}: it is also stdin, and would be emptied before it is read`);
  }
}

function leadToOneFile(a: InputPlan | OutputPlan | undefined, b: OutputPlan): boolean {
  if (a?.kind !== "file" || b.kind !== "file") return false;
  const info = lookAt(a.path);
  return a.path === b.path || (info !== undefined && isSameFile(info, lookAt(b.path)));
}

/** Opens the targets of a redirection. */
import { defineGuard, GuardHandle } from "../../runtime/binding/guard.ts";
import { ScriptError } from "../../runtime/binding/mod.ts";
import { resolvePath } from "../../runtime/directory.ts";
import type { Input } from "../../runtime/stdio/buffered_input.ts";
import { type Sink, type Streams, type Target, taskStreams } from "../../runtime/stdio/streams.ts";
import { trace } from "../../runtime/trace.ts";
import { describePlan, type InputPlan, type OutputPlan, type Plan } from "./plan.ts";
import { DataInput, isSpecialFile, NULL_SINK, openFileInput, openFileSink } from "./targets.ts";

export class Redirection extends GuardHandle {}
defineGuard(Redirection, "Redirection", { undo: "close", preserve: "preserve" });

/** The task's streams with `plan` applied. The caller must hand them to a scope, which closes them. */
export function openStreams(plan: Plan): Streams {
  trace(() => describePlan(plan));
  refuseEmptyingInput(plan);
  const streams = { ...taskStreams.get() };
  const opened: Target[] = [];
  const track = <T extends Target>(target: T) => (opened.push(target), target);
  const sinkFor = (output: OutputPlan): Sink => {
    if (output.kind === "stream") return streams[output.name];
    return output.kind === "null" ? NULL_SINK : track(openFileSink(output.path, output.mode));
  };
  try {
    if (plan.stdin) streams.stdin = track(openInput(plan.stdin));
    if (plan.stdout) streams.stdout = sinkFor(plan.stdout);
    // Opened twice, a file would have two offsets, and each stream would write over the other.
    if (plan.stderr) {
      streams.stderr = isSameFile(plan.stdout, plan.stderr) ? streams.stdout : sinkFor(plan.stderr);
    }
  } catch (error) {
    for (const target of opened) target.close?.();
    throw error;
  }
  return streams;
}

function openInput(plan: InputPlan): Input {
  if (plan.kind === "file") return openFileInput(plan.path);
  return new DataInput(plan.kind === "data" ? plan.data : new Uint8Array(0));
}

/** The shell's `sort <f >f`, which loses the file. */
function refuseEmptyingInput({ stdin, stdout, stderr }: Plan): void {
  for (const output of [stdout, stderr]) {
    if (output?.kind !== "file" || output.mode !== "truncate" || !isSameFile(stdin, output)) continue;
    if (isSpecialFile(resolvePath(output.path))) continue;
    throw new ScriptError(`${output.path}: it is also stdin, and would be emptied before it is read`);
  }
}

function isSameFile(a: InputPlan | OutputPlan | undefined, b: OutputPlan): boolean {
  return a?.kind === "file" && b.kind === "file" && a.path === b.path;
}

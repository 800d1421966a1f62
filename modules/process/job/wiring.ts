/** Starts the stages of a plan, each connected to the next. */
import { ScriptError } from "../../../runtime/errors.ts";
import type { Descriptor } from "../../../runtime/os/descriptor.ts";
import { hasKernelPipes, openPipe } from "../../../runtime/os/pipe.ts";
import { interleaved, relay, type Sink, sinkOf, type Source, sourceOf } from "./ends.ts";
import type { Plan, StagePlan, StreamPlan } from "./plan.ts";
import { startStage } from "./start.ts";

/** Ward's end of each stream that the plan has `piped`. */
export interface Ends {
  stdin?: Sink;
  stdout?: Source;
  stderr?: Source;
}

const STDOUT_FD = 1;

/** Hands over each child as it starts, so that the caller can end them if a later one fails to. */
export function startStages(plan: Plan, adopt: (child: Deno.ChildProcess) => void): Ends {
  const last = plan.stages.length - 1;
  if (plan.isDisowned && last > 0 && !hasKernelPipes()) {
    throw new ScriptError("a pipeline cannot outlive Ward here: that needs FFI, which is not available");
  }
  const ends: Ends = {};
  const descriptors: Descriptor[] = [];
  let input = plan.stdin instanceof Uint8Array ? "piped" : plan.stdin;
  try {
    for (const [index, stage] of plan.stages.entries()) {
      const pipe = index < last && hasKernelPipes() ? openPipe() : undefined;
      if (pipe) descriptors.push(pipe.reader, pipe.writer);
      const stdout = pipe?.writer.fd ?? (index < last ? "piped" : plan.stdout);
      const stderr = stderrOf(stage, stdout, index < last ? plan.earlierStderr : plan.stderr);
      const options = { stdin: input, stdout, stderr, detached: plan.isDisowned };
      const child = startStage(stage, options, (command) => command.spawn());
      adopt(child);

      if (input === "piped" && index === 0) ends.stdin = sinkOf(child.stdin);
      else if (input === "piped") relay([ends.stdout!], sinkOf(child.stdin));
      ends.stdout = stdout === "piped" ? sourceOf(child.stdout) : undefined;
      if (stderr === "piped" && !stage.mergesStderr) ends.stderr = sourceOf(child.stderr);
      else if (stderr === "piped") ends.stdout = interleaved([ends.stdout!, sourceOf(child.stderr)]);
      input = pipe?.reader.fd ?? "piped";
    }
    return ends;
  } catch (error) {
    for (const end of Object.values(ends)) end?.close();
    throw error;
  } finally {
    for (const descriptor of descriptors) descriptor.close();
  }
}

export function stderrOf(stage: StagePlan, stdout: StreamPlan, unmerged: StreamPlan): StreamPlan {
  if (!stage.mergesStderr) return unmerged;
  return stdout === "inherit" ? STDOUT_FD : stdout;
}

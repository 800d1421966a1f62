/** Starts the stages of a plan, each connected to the next. */
import { ScriptError } from "../../../runtime/binding/mod.ts";
import { canGiveCleanly } from "../../../runtime/deno/mod.ts";
import { canWatchReads, type Descriptor, openPipe } from "../../../runtime/os/mod.ts";
import type { ChunkSource } from "../../../runtime/stdio/input/mod.ts";
import { interleaved, PipeSource, relay, type Sink, sinkOf, sourceOf } from "./ends.ts";
import type { Plan, StagePlan, StreamPlan } from "./plan.ts";
import { startStage } from "./start.ts";

/** Ward's end of each stream that the plan has `piped`. */
export interface Ends {
  stdin?: Sink;
  stdout?: ChunkSource;
  stderr?: ChunkSource;
}

const STDOUT_FD = 1;

/** Hands over each child as it starts, so that the caller can end them if a later one fails to. */
export function startStages(plan: Plan, adopt: (child: Deno.ChildProcess) => void): Ends {
  const ends: Ends = {};
  /** Ward must not keep the children's ends, or the other side would never see the pipe close. */
  const childEnds: Descriptor[] = [];

  function pipeToWard(name: "stdout" | "stderr", stream: StreamPlan): StreamPlan {
    const pipe = stream === "piped" && canWatchReads() && canGiveCleanly() ? openPipe() : undefined;
    if (!pipe) return stream;
    childEnds.push(pipe.writer);
    ends[name] = new PipeSource(pipe.reader);
    return pipe.writer.fd;
  }

  /** Without one, Ward relays the bytes. */
  function pipeToNextStage(): ReturnType<typeof openPipe> {
    const pipe = openPipe();
    if (pipe) childEnds.push(pipe.reader, pipe.writer);
    else if (plan.isDisowned) {
      throw new ScriptError("a pipeline cannot outlive Ward here: that needs Linux and FFI");
    }
    return pipe;
  }

  let stdin = plan.stdin instanceof Uint8Array ? "piped" : plan.stdin;
  try {
    for (const stage of plan.stages) {
      const upstream = ends.stdout;
      const pipe = stage.stdout === "next stage" ? pipeToNextStage() : undefined;
      const stdout = stage.stdout === "next stage"
        ? pipe?.writer.fd ?? "piped"
        : pipeToWard("stdout", stage.stdout);
      const stderr = stage.stderr === "stdout" ? sameAsStdout(stdout) : pipeToWard("stderr", stage.stderr);
      const options = {
        stdin,
        stdout,
        stderr,
        detached: plan.isDisowned || plan.withoutTerminal,
        isAllowedDry: plan.dry === "allowed",
      };
      const child = startStage(stage, options, (command) => command.spawn());
      adopt(child);

      if (stdin === "piped" && upstream) relay([upstream], sinkOf(child.stdin));
      else if (stdin === "piped") ends.stdin = sinkOf(child.stdin);
      if (stdout === "piped") ends.stdout = sourceOf(child.stdout);
      else if (upstream) ends.stdout = undefined;
      if (stderr === "piped" && stage.stderr !== "stdout") ends.stderr = sourceOf(child.stderr);
      else if (stderr === "piped") ends.stdout = interleaved([ends.stdout!, sourceOf(child.stderr)]);
      stdin = stage.stdout === "next stage" ? pipe?.reader.fd ?? "piped" : "null";
    }
    return ends;
  } catch (error) {
    for (const end of Object.values(ends)) end?.close();
    throw error;
  } finally {
    for (const descriptor of childEnds) descriptor.close();
  }
}

/** Those of a plan that is not started: they take everything, and give nothing. */
export function idleEnds({ stdin, stages }: Plan): Ends {
  const { stdout, stderr } = stages.at(-1)!;
  const silence: ChunkSource = { read: () => Promise.resolve(undefined), close() {} };
  return {
    stdin: stdin === "piped" || stdin instanceof Uint8Array
      ? { write: () => Promise.resolve(), close() {} }
      : undefined,
    stdout: stdout === "piped" ? silence : undefined,
    stderr: stderr === "piped" ? silence : undefined,
  };
}

export function streamsOfOnlyStage(stage: StagePlan): Record<"stdout" | "stderr", StreamPlan> {
  const stdout = stage.stdout as StreamPlan;
  return { stdout, stderr: stage.stderr === "stdout" ? sameAsStdout(stdout) : stage.stderr };
}

/** The stderr that leads where `stdout` does. Two `piped` streams still have to be joined. */
function sameAsStdout(stdout: StreamPlan): StreamPlan {
  return stdout === "inherit" ? STDOUT_FD : stdout;
}

/** Runs a plan where Lua cannot yield. */
import { concatBytes, OutOfMemory } from "../../runtime/base/mod.ts";
import { ScriptError } from "../../runtime/binding/mod.ts";
import { killTrees } from "../../runtime/os/mod.ts";
import { atExit, blockOnJob, hasSidecar, memoryLimit } from "../../runtime/run/mod.ts";
import type { BlockingAnswer, BlockingRequest } from "./blocking.ts";
import { statusOf } from "./job/job.ts";
import type { Outcome, Plan } from "./job/plan.ts";
import { startStage } from "./job/start.ts";
import { streamsOfOnlyStage } from "./job/wiring.ts";

export function runBlocking(plan: Plan): Outcome {
  return hasSidecar() ? runOnSidecar(plan) : runOnThisThread(plan);
}

function runOnSidecar(plan: Plan): Outcome {
  const request: BlockingRequest = { plan, captureBytes: memoryLimit() };
  // An exit that does not unwind gives the sidecar no time to end the job.
  const withdraw = atExit(() => killTrees([{ roots: [], mark: plan.mark }]));
  try {
    const answer = blockOnJob<BlockingAnswer>("process", request);
    if (answer === "out of memory") throw new OutOfMemory();
    return answer;
  } finally {
    withdraw();
  }
}

function runOnThisThread({ stages: [stage, next], timeoutMs, stdin }: Plan): Outcome {
  if (next || timeoutMs || stdin instanceof Uint8Array) {
    throw new ScriptError(
      "a pipeline, a timeout or stdin data needs a second thread inside a callback such as that of gsub or " +
        "sort, and Deno's flags do not let Ward read its own source to start one",
    );
  }
  const streams = streamsOfOnlyStage(stage);
  const finished = startStage(stage, { stdin, ...streams }, (command) => command.outputSync());
  const [stdout, stderr] = (["stdout", "stderr"] as const).map((name) =>
    streams[name] === "piped" ? finished[name] : undefined
  );
  const statuses = [statusOf(finished)];
  return stage.stderr === "stdout" && stdout
    ? { statuses, stdout: concatBytes([stdout, stderr!]) }
    : { statuses, stdout, stderr };
}

/** The sidecar's side of running a command where Lua cannot yield. */
import { OutOfMemory } from "../../runtime/base/mod.ts";
import { execute } from "./job/execute.ts";
import type { Outcome, Plan } from "./job/plan.ts";

export interface BlockingRequest {
  plan: Plan;
  captureBytes: number;
}

export type BlockingAnswer = Outcome | "out of memory";

export async function runJob(request: BlockingRequest, cancel: AbortSignal): Promise<BlockingAnswer> {
  let room = request.captureBytes;
  try {
    return await execute(request.plan, cancel, (bytes) => {
      if ((room -= bytes) < 0) throw new OutOfMemory();
    });
  } catch (error) {
    if (error instanceof OutOfMemory) return "out of memory";
    throw error;
  }
}

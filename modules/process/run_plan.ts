/** Makes the running task wait for a plan. */
import type { Steps } from "../../runtime/binding/mod.ts";
import { MemoryReservation } from "../../runtime/run/mod.ts";
import { settle } from "../../runtime/tasks/mod.ts";
import { execute } from "./job/execute.ts";
import type { Outcome, Plan } from "./job/plan.ts";
import defer * as blocking from "./run_blocking.ts";

export function* runPlan(plan: Plan): Steps<Outcome> {
  const held = new MemoryReservation();
  try {
    return yield* settle(
      `the command ${plan.stages[0].argv[0]}`,
      (cancel) => execute(plan, cancel, (bytes) => cancel.aborted || held.grow(bytes)),
      () => blocking.runBlocking(plan),
    );
  } finally {
    held.release();
  }
}

/** What happens at each checkpoint of busy Lua: limits, stop requests, and turns for the event loop. */
import { PlainError, Stop } from "../base/errors.ts";
import { countInstructions } from "../engine/control.ts";
import type { Supervisor } from "../engine/fiber.ts";
import { overdueBy, pause } from "../tasks/scheduler.ts";
import { currentTask } from "../tasks/task.ts";
import { spend } from "./limits.ts";
import { pollSignals } from "./signals.ts";
import { breach, GRACE_INSTRUCTIONS, run } from "./state.ts";

/** Lua that cannot pause for this long past its slice gets its signals from another thread. */
const STUCK_MS = 50;
/** A script that has caught `interrupted` this often is interrupted at every instruction. */
const CATCHES_ALLOWED = 8;

let sinceRequest = 0;
let interruptions = 0;

export const supervisor: Supervisor = {
  isDue: () => overdueBy() > 0 || run.breach !== undefined,

  checkpoint(instructions, canPause) {
    const task = currentTask();
    const overdue = overdueBy();
    const isEndedBySignal = !canPause && overdue > STUCK_MS && pollSignals();
    if (!run.isCleaningUp) {
      const broken = run.breach ?? spend(instructions);
      if (broken) {
        breach(broken);
        // Suspending without a wait is for good, and unlike an error it cannot be caught.
        return canPause || raiseUntilUnwound(new PlainError(broken.message));
      }
      if (isEndedBySignal) raiseUntilUnwound(new Stop("interrupted"));
      if (run.request?.task === task) interruptAfterGrace(instructions);
    }
    if (!canPause || overdue <= 0) return false;
    pause(task);
    return true;
  },
};

function interruptAfterGrace(instructions: number): void {
  sinceRequest += instructions;
  if (sinceRequest < GRACE_INSTRUCTIONS) return;
  if (++interruptions > CATCHES_ALLOWED) raiseUntilUnwound(new Stop("interrupted"));
  throw new Stop("interrupted");
}

/** With a checkpoint at every instruction, no `pcall` can get any further. */
function raiseUntilUnwound(error: Error): never {
  countInstructions(1);
  throw error;
}

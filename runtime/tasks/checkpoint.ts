/** Keeps a long synchronous job in a host function from starving signals, timers and the time limit. */
import { canSuspend, supervisor } from "../engine/fiber.ts";
import { type Steps, SUSPEND } from "../engine/steps.ts";
import { endSlice, pause } from "./scheduler.ts";
import { currentTask } from "./task.ts";

/** Call between two pieces of work. It is cheap until the event loop is owed a turn. */
export function* checkpoint(): Steps<void> {
  if (supervisor.isDue() && supervisor.checkpoint(0, canSuspend())) yield SUSPEND;
}

/** Lets signals and timers through now, where Lua can pause. No other task runs meanwhile. */
export function* giveEventLoopATurn(): Steps<void> {
  if (!canSuspend()) return;
  endSlice();
  pause(currentTask());
  yield SUSPEND;
}

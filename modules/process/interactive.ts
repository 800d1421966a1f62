/** Lets a child such as a pager or a REPL have Ctrl-C and Ctrl-\ to itself. */
import { Stop } from "../../runtime/base/mod.ts";
import { canSuspend, type Steps } from "../../runtime/binding/mod.ts";
import { deliverSignal, KEYBOARD_SIGNALS, lendKeyboard, run, SIGNALS } from "../../runtime/run/mod.ts";
import { giveEventLoopATurn } from "../../runtime/tasks/mod.ts";
import type { Job } from "./job/job.ts";
import type { Outcome } from "./job/plan.ts";

export function* withKeyboardLent(running: Steps<Outcome>): Steps<Outcome> {
  const takeBack = lendKeyboard();
  let outcome: Outcome;
  try {
    outcome = yield* running;
  } finally {
    takeBack();
  }
  if (!shareFate(outcome.statuses)) return outcome;
  if (!canSuspend() && run.signal) throw new Stop("interrupted");
  yield* giveEventLoopATurn();
  return outcome;
}

export function lendKeyboardTo(job: Job): void {
  const takeBack = lendKeyboard();
  job.exited.then((statuses) => {
    takeBack();
    if (!job.wasSignalled) shareFate(statuses);
  });
}

/** If one of the keys has killed a stage, Ward gets that signal after all. Returns whether it did. */
function shareFate(statuses: Outcome["statuses"]): boolean {
  const name = KEYBOARD_SIGNALS.find((name) => statuses?.some(({ signal }) => signal === SIGNALS[name]));
  if (!name || run.signal) return false;
  deliverSignal(name);
  return true;
}

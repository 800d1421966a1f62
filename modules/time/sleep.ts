import type { Steps } from "../../runtime/binding/mod.ts";
import { blockUntil } from "../../runtime/run/mod.ts";
import { callAt, until, type Wait } from "../../runtime/tasks/mod.ts";

/** Suspends the calling task, or blocks where Lua cannot yield. */
export function sleep(milliseconds: number): Steps<void> {
  return until(delay(milliseconds));
}

/** Even a delay of zero suspends the task once, which is how a script lets other tasks run. */
export function delay(milliseconds: number): Wait {
  const due = performance.now() + milliseconds;
  let hasWaited = false;
  return {
    what: "a timer",
    ready: () => hasWaited && performance.now() >= due,
    watch(wake) {
      hasWaited = true;
      return callAt(due, wake);
    },
    block: () => blockUntil(due),
  };
}

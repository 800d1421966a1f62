import { callAfter } from "../deno/timer.ts";

/** Beyond this, a timer fires at once. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

/**
 * Calls `action` once `performance.now()` has reached `time`, however far off that is, and never early.
 * Returns the function that calls it off.
 */
export function callAt(time: number, action: () => void): () => void {
  const arm = () =>
    callAfter(Math.min(Math.max(Math.ceil(time - performance.now()), 0), LONGEST_TIMEOUT_MS), fire);
  const fire = () => {
    if (performance.now() < time) cancel = arm();
    else action();
  };
  let cancel = arm();
  return () => cancel();
}

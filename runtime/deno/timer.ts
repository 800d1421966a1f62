import { core } from "./core.ts";

/**
 * As `setTimeout`, whose first call loads much of Node's library and takes a tenth of a short run.
 * Returns the function that calls it off.
 */
export function callAfter(ms: number, action: () => void): () => void {
  const timer = core.createSystemTimer(action, ms, true);
  return () => core.cancelTimer(timer);
}

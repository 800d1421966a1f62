/** Beyond this, `setTimeout` fires at once. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

/**
 * Calls `action` once `performance.now()` has reached `time`, however far off that is, and never early.
 * Returns the function that calls it off. A process's first timer costs about 13 ms.
 */
export function callAt(time: number, action: () => void): () => void {
  const arm = () =>
    setTimeout(fire, Math.min(Math.max(Math.ceil(time - performance.now()), 0), LONGEST_TIMEOUT_MS));
  const fire = () => {
    if (performance.now() < time) timer = arm();
    else action();
  };
  let timer = arm();
  return () => clearTimeout(timer);
}

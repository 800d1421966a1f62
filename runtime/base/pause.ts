/** A pause in host code, on any thread. Unlike a task's sleep, it cannot be cancelled. */
export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

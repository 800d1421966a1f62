/**
 * Lets a handle give up the Lua values it keeps as soon as Lua has collected it. JavaScript would get to them
 * much later, and until then they count against the memory limit.
 */

/** The key of the method that does it. Only for objects that are given to Lua once. */
export const releaseKept: unique symbol = Symbol("releaseKept");

const pending: { [releaseKept](): void }[] = [];

export function noteCollected(object: object): void {
  if (releaseKept in object) pending.push(object as typeof pending[number]);
}

/** Call where Lua may be touched. */
export function releaseCollected(): void {
  while (pending.length > 0) pending.pop()![releaseKept]();
}

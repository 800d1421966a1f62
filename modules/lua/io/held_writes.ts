/**
 * Small writes to files are gathered, but only until the script waits or calls anything else of Ward's. So no
 * command, module or other handle can find a file without what was written to it.
 */
import { atExit } from "../../../runtime/run/mod.ts";
import { beforeNextHostCall } from "../../../runtime/stdlib/mod.ts";

export interface Holder {
  /** Must not throw. */
  writeOut(): void;
}

const holders = new Set<Holder>();
let isTurnWatched = false;

export function writeSoon(holder: Holder): void {
  if (holders.size === 0) beforeNextHostCall(writeHeld);
  holders.add(holder);
  if (isTurnWatched) return;
  isTurnWatched = true;
  queueMicrotask(() => {
    isTurnWatched = false;
    writeHeld();
  });
}

export function writeHeld(): void {
  for (const holder of holders) holder.writeOut();
  holders.clear();
}

atExit(writeHeld);

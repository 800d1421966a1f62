import type { Steps } from "../../runtime/binding/mod.ts";
import { dirname, ifPossible, join, scratchName, unlessFailing } from "../../runtime/files/mod.ts";
import { atExit } from "../../runtime/run/mod.ts";
import defer * as entries from "./entries.ts";

/** An unused name in the directory of `path`, so that a rename between the two is atomic. */
export function scratchBeside(path: string): string {
  return join(dirname(path), scratchName());
}

/** Runs `body` with such a name, and removes what it leaves there, even if Ward exits meanwhile. */
export function* withScratchBeside<T>(path: string, body: (scratch: string) => Steps<T>): Steps<T> {
  const scratch = scratchBeside(path);
  const withdraw = atExit(() => discard(scratch));
  try {
    return yield* body(scratch);
  } finally {
    withdraw();
    discard(scratch);
  }
}

/** Removes `path`, which `body` creates, unless `body` comes to its end. */
export function* discardingUnfinished<T>(path: string, body: Steps<T>): Steps<T> {
  const withdraw = atExit(() => discard(path));
  let isFinished = false;
  try {
    const result = yield* body;
    isFinished = true;
    return result;
  } finally {
    withdraw();
    if (!isFinished) discard(path);
  }
}

/** Removes an entry of Ward's own making as far as it can, read-only directories included. */
export function discard(path: string): void {
  const remove = () => (Deno.removeSync(path, { recursive: true }), true);
  ifPossible(() => {
    if (unlessFailing(remove, ["EACCES"])) return;
    openUp(path);
    remove();
  });
}

function openUp(path: string): void {
  if (!Deno.lstatSync(path).isDirectory) return;
  Deno.chmodSync(path, 0o700);
  for (const { name, isDirectory } of entries.readEntries(path)) if (isDirectory) openUp(join(path, name));
}

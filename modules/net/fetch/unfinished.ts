import type { Steps } from "../../../runtime/binding/mod.ts";
import { ifPossible } from "../../../runtime/files/mod.ts";
import { atExit, woundDown } from "../../../runtime/run/mod.ts";

/**
 * Runs `body`, which fills `path`, a file or directory that the caller has just made under a name of its own.
 * If `body` throws or is cancelled, or Ward exits meanwhile, `path` is removed, and then each of
 * `madeDirectories` that is empty.
 */
export function* removedUnlessFinished<T>(
  path: string,
  body: () => Steps<T>,
  madeDirectories: readonly string[] = [],
): Steps<T> {
  const remove = (entry: string, recursive: boolean) =>
    ifPossible(() => Deno.removeSync(entry, { recursive }));
  const discard = () => {
    remove(path, true);
    for (const directory of madeDirectories) remove(directory, false);
  };
  const withdraw = atExit(discard);
  let isCancelled = true;
  try {
    const result = yield* body();
    isCancelled = false;
    return result;
  } catch (error) {
    isCancelled = false;
    discard();
    throw error;
  } finally {
    if (isCancelled) {
      discard();
      // A program that is being stopped can write for a moment longer.
      woundDown().then(discard).then(withdraw);
    } else withdraw();
  }
}

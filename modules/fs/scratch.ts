import type { Steps } from "../../runtime/binding/mod.ts";
import { dirname, ifPossible, join, scratchName } from "../../runtime/files/mod.ts";
import { atExit } from "../../runtime/run/mod.ts";

/** An unused name in the directory of `path`, so that a rename between the two is atomic. */
export function scratchBeside(path: string): string {
  return join(dirname(path), scratchName());
}

/** Runs `body` with such a name, and removes the file it leaves there, even if Ward exits meanwhile. */
export function* withScratchBeside<T>(path: string, body: (scratch: string) => Steps<T>): Steps<T> {
  const scratch = scratchBeside(path);
  const discard = () => ifPossible(() => Deno.removeSync(scratch));
  const withdraw = atExit(discard);
  try {
    return yield* body(scratch);
  } finally {
    withdraw();
    discard();
  }
}

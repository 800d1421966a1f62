import { type Argument, invoke, Multiple, type Steps } from "../../runtime/binding/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { shellWords, trace } from "../../runtime/stdio/mod.ts";
import { query } from "./change.ts";
import { realPathOf } from "./paths.ts";

/** The host function `cd`. */
export function* changeDirectory(directory: Argument, fn: Argument): Steps<object> {
  const [text, body] = [directory.path(), fn.optional?.function()];
  trace(() => shellWords(["fs.cd", text]));
  const entered = query(directory, () => enter(text));
  if (body) return new Multiple(yield* files.taskDirectory.within(entered, () => invoke(body)));
  files.taskDirectory.set(entered);
  return { ok: true };
}

/** The state of the running task once it is in `directory`, which must be one that it can enter. */
function enter(directory: string): files.TaskDirectory {
  const path = realPathOf(files.resolvePath(directory));
  // It could not be handed to a program as its directory.
  if (!path.isWellFormed()) throw new files.FileFailure(`${directory}: its path is not valid UTF-8`);
  if (!Deno.statSync(path).isDirectory) {
    throw new files.FileFailure(`${directory}: Not a directory (os error 20)`);
  }
  // Looking up a name inside takes the same permission as entering.
  Deno.statSync(files.join(path, "."));
  // A script must be able to leave a directory that has been removed.
  return { path, previous: files.unlessFailing(files.workingDirectory) ?? path };
}

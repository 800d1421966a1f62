import {
  FileFailure,
  join,
  resolvePath,
  type TaskDirectory,
  unlessFailing,
  workingDirectory,
} from "../../runtime/files/mod.ts";

/** The state of the running task once it is in `directory`, which must be one that it can enter. */
export function enter(directory: string): TaskDirectory {
  const path = Deno.realPathSync(resolvePath(directory));
  if (!Deno.statSync(path).isDirectory) throw new FileFailure(`${directory}: Not a directory (os error 20)`);
  // Looking up a name inside takes the same permission as entering.
  Deno.statSync(join(path, "."));
  // A script must be able to leave a directory that has been removed.
  return { path, previous: unlessFailing(workingDirectory) ?? path };
}

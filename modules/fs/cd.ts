import * as files from "../../runtime/files/mod.ts";

/** The state of the running task once it is in `directory`, which must be one that it can enter. */
export function enter(directory: string): files.TaskDirectory {
  const path = Deno.realPathSync(files.resolvePath(directory));
  if (!Deno.statSync(path).isDirectory) {
    throw new files.FileFailure(`${directory}: Not a directory (os error 20)`);
  }
  // Looking up a name inside takes the same permission as entering.
  Deno.statSync(files.join(path, "."));
  // A script must be able to leave a directory that has been removed.
  return { path, previous: files.unlessFailing(files.workingDirectory) ?? path };
}

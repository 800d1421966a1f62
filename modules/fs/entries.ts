/** The entries of a directory, whatever their names are made of. */
import { errorCode } from "../../runtime/base/mod.ts";
import { FileFailure } from "../../runtime/files/mod.ts";
import { mayReadDirectly, type Visitor, visitRawDirectory } from "../../runtime/os/mod.ts";

export interface Entry {
  name: string;
  isDirectory: boolean;
  isSymlink: boolean;
}

/** Sorted, so that a walk that fails part of the way has always done the same. */
export function readEntries(directory: string): Entry[] {
  const entries: Entry[] = [];
  visitEntries(
    directory,
    "",
    (name, isDirectory, isSymlink) => entries.push({ name, isDirectory, isSymlink }),
  );
  return entries.sort((a, b) => a.name < b.name ? -1 : 1);
}

/** Gives `visit` each name with `prefix` before it. */
export function visitEntries(directory: string, prefix: string, visit: Visitor): void {
  if (mayReadDirectly()) return visitRawDirectory(directory, prefix, visit);
  try {
    for (const { name, isDirectory, isSymlink } of Deno.readDirSync(directory)) {
      visit(prefix + name, isDirectory, isSymlink);
    }
  } catch (error) {
    // It must not pass for a directory that has just been removed.
    if (errorCode(error) !== "ENOENT" || !directory.includes("\ufffd")) throw error;
    throw new FileFailure(`${directory}: cannot enter a directory whose name is not UTF-8 in a sandbox`);
  }
}

/** `rm` and `unlink`. */
import { errorCode } from "../../runtime/base/mod.ts";
import type { Steps } from "../../runtime/binding/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { settle } from "../../runtime/tasks/mod.ts";
import defer * as entries from "./entries.ts";

const IS_A_DIRECTORY = "Is a directory (os error 21)";

export function* remove(path: string, recursive: boolean, force: boolean): Steps<void> {
  const entry = files.withoutTrailingSeparators(path);
  try {
    // A slash after the name of a file is an error, which only the path as given shows.
    const isDirectory = files.unlessRefused(() => Deno.lstatSync(path) && Deno.lstatSync(entry).isDirectory);
    if (isDirectory && !recursive && !force) {
      throw new files.FileFailure(`${path}: ${IS_A_DIRECTORY}; pass recursive = true`);
    }
    if (recursive && isDirectory !== false) yield* removeTree(entry);
    else Deno.removeSync(entry);
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
    refuseIfMisnamed(entry);
    if (!force) throw new files.FileFailure("path not found");
  }
}

export function unlink(path: string): void {
  if (files.unlessRefused(() => files.statEntry(path))?.isDirectory) {
    throw new files.FileFailure(`${path}: ${IS_A_DIRECTORY}`);
  }
  if (!files.unlessFailing(() => (Deno.removeSync(path), true), ["ENOENT"])) refuseIfMisnamed(path);
}

/** Deno's own removal reaches every name, UTF-8 or not, and is safe against links swapped in meanwhile. */
export function* removeTree(path: string): Steps<void> {
  // The OS would empty these and only then refuse to remove them.
  if (files.basename(path) === "" || files.segments(path).at(-1) === ".") {
    throw new files.FileFailure(`${path}: refusing to remove the root, "." or ".."`);
  }
  const options = { recursive: true };
  yield* settle(path, () => Deno.remove(path, options), () => Deno.removeSync(path, options));
}

/** Without the C library, a name that is not UTF-8 is listed with U+FFFD. It must not then pass for missing. */
export function refuseIfMisnamed(path: string): void {
  if (!path.includes("\ufffd")) return;
  const siblings = files.ifPossible(() => entries.readEntries(files.dirname(path) || "."));
  if (!siblings?.some(({ name }) => name === files.basename(path))) return;
  throw new files.FileFailure(`${path}: cannot remove an entry whose name is not UTF-8 in a sandbox`);
}

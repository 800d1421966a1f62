import type { Steps } from "../../runtime/binding/mod.ts";
import { hasCode } from "../../runtime/deno/mod.ts";
import { blaming, prefixOf, resolvePath } from "../../runtime/files/mod.ts";
import { readablePath } from "../../runtime/os/mod.ts";
import { checkpoint } from "../../runtime/tasks/mod.ts";
import { visitEntries } from "./entries.ts";

export interface ListOptions {
  /** How many levels to list. */
  depth: number;
  files: boolean;
  dirs: boolean;
  regex?: { test(text: string): boolean };
}

/** Any other failure, such as a bad disk, must not pass for an empty directory. */
const UNREADABLE = ["ENOENT", "ENOTDIR", "EACCES", "EPERM", "ELOOP", "EINVAL", "ESRCH"];

/** Breadth first. `root` is as the script wrote it, and starts every result. */
export function* list(root: string, { depth, files, dirs, regex }: ListOptions): Steps<string[]> {
  const found: string[] = [];
  let below = [root];
  const visit = (path: string, isDirectory: boolean) => {
    if (isDirectory) below.push(path);
    if (files !== dirs && isDirectory !== dirs) return;
    if (!regex || regex.test(readablePath(path))) found.push(path);
  };
  for (; depth > 0 && below.length > 0; depth--) {
    const level = below;
    below = [];
    for (const directory of level) {
      yield* checkpoint();
      try {
        visitEntries(resolvePath(directory), prefixOf(directory), visit);
      } catch (error) {
        if (!hasCode(error, UNREADABLE)) throw blaming(directory, error);
      }
    }
  }
  return found;
}

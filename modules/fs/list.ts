import type { Steps } from "../../runtime/binding/mod.ts";
import { resolvePath } from "../../runtime/directory.ts";
import { readablePath } from "../../runtime/os/raw_names.ts";
import { checkpoint } from "../../runtime/tasks/checkpoint.ts";
import { type Entry, readEntries } from "./entries.ts";
import { blaming, unlessFailing } from "./failure.ts";
import { prefixOf } from "./path/text.ts";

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
  for (let level = [root]; depth > 0 && level.length > 0; depth--) {
    const below: string[] = [];
    for (const directory of level) {
      yield* checkpoint();
      const prefix = prefixOf(directory);
      for (const { name, isDirectory } of entriesIfReadable(directory)) {
        const path = prefix + name;
        if (isDirectory) below.push(path);
        if (files !== dirs && isDirectory !== dirs) continue;
        const shown = readablePath(path);
        if (!regex || regex.test(shown)) found.push(shown);
      }
    }
    level = below;
  }
  return found;
}

function entriesIfReadable(directory: string): Entry[] {
  try {
    return unlessFailing(() => readEntries(resolvePath(directory)), UNREADABLE) ?? [];
  } catch (error) {
    throw blaming(readablePath(directory), error);
  }
}

import type { Steps } from "../../runtime/binding/mod.ts";
import { resolvePath } from "../../runtime/directory.ts";
import { checkpoint } from "../../runtime/tasks/checkpoint.ts";
import { readEntries } from "./entries.ts";
import { unlessFailing } from "./failure.ts";
import { prefixOf } from "./path/text.ts";

export interface ListOptions {
  /** How many levels to list. */
  depth: number;
  files: boolean;
  dirs: boolean;
  regex?: { test(text: string): boolean };
}

/** Breadth first. `root` is as the script wrote it, and starts every result. */
export function* list(root: string, { depth, files, dirs, regex }: ListOptions): Steps<string[]> {
  const found: string[] = [];
  for (let level = [root]; depth > 0 && level.length > 0; depth--) {
    const below: string[] = [];
    for (const directory of level) {
      yield* checkpoint();
      const prefix = prefixOf(directory);
      for (const { name, isDirectory } of unlessFailing(() => readEntries(resolvePath(directory))) ?? []) {
        const path = prefix + name;
        if (isDirectory) below.push(path);
        if (files !== dirs && isDirectory !== dirs) continue;
        if (!regex || regex.test(path)) found.push(path);
      }
    }
    level = below;
  }
  return found;
}

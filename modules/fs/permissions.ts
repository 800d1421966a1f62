/** `chmod` and `chown`. */
import type { Steps } from "../../runtime/binding/mod.ts";
import { checkpoint } from "../../runtime/tasks/checkpoint.ts";
import { readEntries } from "./entries.ts";
import { blaming, FileFailure } from "./failure.ts";
import { IS_UNIX } from "./inspect.ts";
import { prefixOf } from "./path/text.ts";

export interface TreeOptions {
  recursive: boolean;
  force: boolean;
}

interface Change {
  name: string;
  apply(path: string): void;
  /** A directory is changed after its contents, because the change may shut it. */
  isContentsFirst: boolean;
}

export function changeMode(path: string, mode: number, options: TreeOptions): Steps<void> {
  const isContentsFirst = (mode & 0o500) !== 0o500;
  return change(
    path,
    { name: "chmod", apply: (entry) => Deno.chmodSync(entry, mode), isContentsFirst },
    options,
  );
}

export function changeOwner(path: string, uid: number, gid: number, options: TreeOptions): Steps<void> {
  const apply = (entry: string) => Deno.chownSync(entry, uid, gid);
  // Until its contents are done, a directory must not belong to someone who could swap them for symlinks.
  return change(path, { name: "chown", apply, isContentsFirst: true }, options);
}

function* change(root: string, how: Change, { recursive, force }: TreeOptions): Steps<void> {
  if (!IS_UNIX) return;
  const info = Deno.lstatSync(root);
  if (info.isSymlink) {
    if (recursive || force) return;
    throw new FileFailure(`refusing to ${how.name} symlink`);
  }
  if (!recursive || !info.isDirectory) return how.apply(root);

  let firstFailure: FileFailure | undefined;
  function attempt<T>(path: string, action: (path: string) => T): T | undefined {
    try {
      return action(path);
    } catch (error) {
      const failure = blaming(path, error);
      if (!force || !(failure instanceof FileFailure)) throw failure;
      firstFailure ??= failure;
    }
  }
  const pending = [{ path: root, mustEnter: true }];
  for (let next; (next = pending.pop());) {
    yield* checkpoint();
    const { path, mustEnter } = next;
    if (mustEnter && how.isContentsFirst) pending.push({ path, mustEnter: false });
    else attempt(path, how.apply);
    if (!mustEnter) continue;
    for (const { name, isDirectory, isSymlink } of attempt(path, readEntries) ?? []) {
      if (!isSymlink) pending.push({ path: prefixOf(path) + name, mustEnter: isDirectory });
    }
  }
  if (firstFailure) throw firstFailure;
}

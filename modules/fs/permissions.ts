/** `chmod` and `chown`. */
import type { Steps } from "../../runtime/binding/mod.ts";
import { blaming, FileFailure, IS_UNIX, prefixOf } from "../../runtime/files/mod.ts";
import { reachTarget, readablePath } from "../../runtime/os/mod.ts";
import { checkpoint } from "../../runtime/tasks/mod.ts";
import { readEntries } from "./entries.ts";
import defer * as os from "../../runtime/os/mod.ts";

export interface TreeOptions {
  recursive: boolean;
  force: boolean;
}

interface Change {
  name: string;
  apply(path: string): void;
  /** Without it, symlinks are left alone. */
  applyToLink?(path: string): void;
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

export function changeOwner(
  path: string,
  uid: number,
  gid: number,
  options: TreeOptions,
  changesLinks: boolean,
): Steps<void> {
  const changeLink = (link: string) => {
    if (os.changeLinkOwner(link, uid, gid)) return;
    throw new FileFailure(`${link}: cannot change the owner of a symlink in a sandbox`);
  };
  const apply = (entry: string) => Deno.chownSync(entry, uid, gid);
  // Until its contents are done, a directory must not belong to someone who could swap them for symlinks.
  return change(path, {
    name: "chown",
    apply,
    applyToLink: changesLinks ? changeLink : undefined,
    isContentsFirst: true,
  }, options);
}

function* change(root: string, how: Change, { recursive, force }: TreeOptions): Steps<void> {
  if (!IS_UNIX) return;
  const info = Deno.lstatSync(root);
  if (info.isSymlink) {
    if (how.applyToLink) return how.applyToLink(root);
    if (recursive || force) return;
    throw new FileFailure(`refusing to ${how.name} symlink`);
  }
  if (!recursive || !info.isDirectory) return how.apply(root);

  let firstFailure: FileFailure | undefined;
  function attempt<T>(path: string, action: (path: string) => T): T | undefined {
    try {
      return action(path);
    } catch (error) {
      const failure = blaming(readablePath(path), error);
      if (!force || !(failure instanceof FileFailure)) throw failure;
      firstFailure ??= failure;
    }
  }
  const pending = [{ path: root, mustEnter: true }];
  for (let next; (next = pending.pop());) {
    yield* checkpoint();
    const { path, mustEnter } = next;
    if (mustEnter && how.isContentsFirst) pending.push({ path, mustEnter: false });
    else attempt(path, () => reachTarget(path, how.apply));
    if (!mustEnter) continue;
    for (const { name, isDirectory, isSymlink } of attempt(path, readEntries) ?? []) {
      const child = prefixOf(path) + name;
      if (!isSymlink) pending.push({ path: child, mustEnter: isDirectory });
      else if (how.applyToLink) attempt(child, how.applyToLink);
    }
  }
  if (firstFailure) throw firstFailure;
}

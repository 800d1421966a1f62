/** `chmod` and `chown`. */
import type { Steps } from "../../runtime/binding/mod.ts";
import {
  blaming,
  FileFailure,
  IS_UNIX,
  type Mode,
  permissionBits,
  prefixOf,
} from "../../runtime/files/mod.ts";
import { checkpoint } from "../../runtime/tasks/mod.ts";
import { readEntries } from "./entries.ts";
import { isOwnedBy, type Owner } from "./owner.ts";
import defer * as os from "../../runtime/os/mod.ts";

export interface Attributes {
  mode?: Mode;
  owner?: Owner;
}

export interface TreeOptions {
  recursive: boolean;
  force?: boolean;
  /** An entry that is as asked is passed over, which leaves its time of change alone. */
  ifChanged: boolean;
}

interface Change {
  name: string;
  isNeeded(entry: Deno.FileInfo): boolean;
  apply(path: string, entry: Deno.FileInfo): void;
  /** Otherwise symlinks are left alone. */
  takesLinks: boolean;
  /** Whether a directory is changed after its contents. */
  isContentsFirst(directory: Deno.FileInfo): boolean;
}

/** Gives what `path` leads to, which `entry` describes, those that it lacks. Returns whether it lacked any. */
export function setAttributes(path: string, entry: Deno.FileInfo, { mode, owner }: Attributes): boolean {
  if (!IS_UNIX) return false;
  const isGivenAway = owner !== undefined && !isOwnedBy(entry, owner);
  if (isGivenAway) {
    // The new owner must not get, for a moment, rights that are to go.
    const shared = mode && bitsOf(mode, entry) & permissionBits(entry);
    if (shared !== undefined && entry.isFile) Deno.chmodSync(path, shared);
    Deno.chownSync(path, owner.uid, owner.gid);
    entry = Deno.statSync(path);
  }
  if (!mode || bitsOf(mode, entry) === permissionBits(entry)) return isGivenAway;
  Deno.chmodSync(path, bitsOf(mode, entry));
  return true;
}

export function changeMode(root: string, mode: Mode, options: TreeOptions): Steps<boolean> {
  return changeTree(root, {
    name: "chmod",
    isNeeded: (entry) => bitsOf(mode, entry) !== permissionBits(entry),
    apply: (path, entry) => Deno.chmodSync(path, bitsOf(mode, entry)),
    takesLinks: false,
    // The change may shut it.
    isContentsFirst: (directory) => (bitsOf(mode, directory) & 0o500) !== 0o500,
  }, options);
}

export function changeOwner(
  root: string,
  owner: Owner,
  options: TreeOptions,
  takesLinks: boolean,
): Steps<boolean> {
  return changeTree(root, {
    name: "chown",
    isNeeded: (entry) => !isOwnedBy(entry, owner),
    apply: (path, entry) =>
      entry.isSymlink ? giveLink(path, owner) : Deno.chownSync(path, owner.uid, owner.gid),
    takesLinks,
    // Until its contents are done, a directory must not belong to someone who could swap them for symlinks.
    isContentsFirst: () => true,
  }, options);
}

export function giveLink(link: string, { uid, gid }: Owner): void {
  const unchanged = 2 ** 32 - 1;
  if (os.changeLinkOwner(link, uid ?? unchanged, gid ?? unchanged)) return;
  throw new FileFailure(`${link}: cannot change the owner of a symlink in a sandbox`);
}

function bitsOf(mode: Mode, entry: Deno.FileInfo): number {
  return mode.bitsFor(permissionBits(entry), entry.isDirectory);
}

/** Returns whether any entry needed the change. */
function* changeTree(
  root: string,
  how: Change,
  { recursive, force, ifChanged }: TreeOptions,
): Steps<boolean> {
  if (!IS_UNIX) return false;
  let isChanged = false;
  const apply = (path: string, entry: Deno.FileInfo) => {
    if (entry.isSymlink && !how.takesLinks) return;
    const isNeeded = how.isNeeded(entry);
    if (isNeeded || !ifChanged) how.apply(path, entry);
    isChanged ||= isNeeded;
  };
  const top = Deno.lstatSync(root);
  if (top.isSymlink && !how.takesLinks && !recursive && !force) {
    throw new FileFailure(`refusing to ${how.name} symlink`);
  }
  if (!recursive || !top.isDirectory) {
    apply(root, top);
    return isChanged;
  }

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
  const pending = [{ path: root, isEntered: false }];
  for (let next; (next = pending.pop());) {
    yield* checkpoint();
    const { path, isEntered } = next;
    const entry = attempt(path, Deno.lstatSync);
    if (!entry) continue;
    const mustEnter = entry.isDirectory && !isEntered;
    if (mustEnter && how.isContentsFirst(entry)) pending.push({ path, isEntered: true });
    else attempt(path, () => apply(path, entry));
    if (!mustEnter) continue;
    for (const { name } of attempt(path, readEntries) ?? []) {
      pending.push({ path: prefixOf(path) + name, isEntered: false });
    }
  }
  if (firstFailure) throw firstFailure;
  return isChanged;
}

/** Changes to the overlay's names and attributes. Each fails as the system call of its name does on Linux. */
import { osError } from "../../deno/wording.ts";
import { type Entry, newEntry, READ, SEARCH, SETGID, SETUID, STICKY, WRITE } from "./entry.ts";
import type { Slot, Tree } from "./tree.ts";

export function create(tree: Tree, slot: Slot, type: Parameters<typeof newEntry>[0], mode: number): Entry {
  if (slot.entry) throw osError("EEXIST");
  tree.demand(slot.parent, WRITE | SEARCH);
  const entry = newEntry(type, mode, slot.parent, tree.user);
  put(slot, entry);
  return entry;
}

export function symlink(tree: Tree, text: string, path: string): void {
  if (text === "") throw osError("ENOENT");
  const link = create(tree, tree.slot(path), "link", 0);
  link.linkText = text;
  link.info.size = new TextEncoder().encode(text).length;
}

export function link(tree: Tree, from: string, to: string): void {
  const [entry, slot] = [tree.existing(from), tree.slot(to)];
  if (slot.entry) throw osError("EEXIST");
  if (entry.info.dev !== slot.parent.info.dev) throw osError("EXDEV");
  tree.demand(slot.parent, WRITE | SEARCH);
  if (entry.info.isDirectory) throw osError("EPERM");
  entry.info.nlink!++;
  put(slot, tree.keep(entry));
}

export function remove(tree: Tree, path: string, isRecursive: boolean): void {
  const slot = tree.slot(path);
  if (!slot.entry) throw osError("ENOENT");
  if (isRecursive && slot.entry.info.isDirectory) empty(tree, slot.entry);
  demandRemoval(tree, slot);
  if (slot.entry.info.isDirectory && !isRecursive && tree.listing(slot.entry).length > 0) {
    throw osError("ENOTEMPTY");
  }
  drop(tree, slot);
}

export function rename(tree: Tree, from: string, to: string): void {
  const [source, target] = [tree.slot(from), tree.slot(to)];
  if (source.parent.info.dev !== target.parent.info.dev) throw osError("EXDEV");
  if (!source.entry) throw osError("ENOENT");
  if (to.startsWith(`${from}/`)) throw osError("EINVAL");
  if (from.startsWith(`${to}/`)) throw osError("ENOTEMPTY");
  if (source.entry === target.entry) return;
  const { isDirectory } = source.entry.info;
  demandRemoval(tree, source);
  if (target.entry) demandRemoval(tree, target);
  else tree.demand(target.parent, WRITE | SEARCH);
  if (target.entry && target.entry.info.isDirectory !== isDirectory) {
    throw osError(isDirectory ? "ENOTDIR" : "EISDIR");
  }
  // Its `..` has to be rewritten.
  if (isDirectory && source.parent !== target.parent) tree.demand(source.entry, WRITE);
  if (isDirectory && target.entry && tree.listing(target.entry).length > 0) throw osError("ENOTEMPTY");
  if (target.entry) drop(tree, target);
  put(source, null);
  put(target, source.entry);
}

export function chmod(tree: Tree, entry: Entry, mode: number): void {
  tree.demandOwnership(entry);
  const isInGroup = tree.user.uid === 0 || tree.user.groups.includes(entry.info.gid!);
  entry.mode = isInGroup ? mode : mode & ~SETGID;
}

export function chown(tree: Tree, entry: Entry, uid: number | null, gid: number | null): void {
  const { info } = entry;
  const isGivenAway = (uid ?? info.uid) !== info.uid ||
    ![info.gid, ...tree.user.groups].includes(gid ?? info.gid);
  tree.demandOwnership(entry);
  if (isGivenAway && tree.user.uid !== 0) throw osError("EPERM");
  Object.assign(info, { uid: uid ?? info.uid, gid: gid ?? info.gid });
  // Setgid without the group's execute bit means something else, and stays.
  entry.mode &= info.isDirectory ? ~0 : ~(SETUID | (entry.mode & 0o010 ? SETGID : 0));
}

export function utime(tree: Tree, entry: Entry, accessed: number | Date, modified: number | Date): void {
  const date = (time: number | Date) => typeof time === "number" ? new Date(time * 1000) : time;
  tree.demandOwnership(entry);
  Object.assign(entry.info, { atime: date(accessed), mtime: date(modified) });
  entry.hasSetTimes = true;
}

function put({ parent, name }: Slot, entry: Entry | null): void {
  const isDirectory = (it: Entry | null | undefined) => Number(it?.info.isDirectory ?? false);
  parent.info.nlink! += isDirectory(entry) - isDirectory(parent.children.get(name));
  if (entry || parent.origin) parent.children.set(name, entry);
  else parent.children.delete(name);
  parent.markModified();
}

function drop(tree: Tree, slot: Slot): void {
  tree.keep(slot.entry!).info.nlink!--;
  put(slot, null);
}

function demandRemoval(tree: Tree, { parent, entry }: Slot): void {
  const { uid } = tree.user;
  tree.demand(parent, WRITE | SEARCH);
  if (parent.mode & STICKY && ![0, parent.info.uid, entry!.info.uid].includes(uid)) throw osError("EPERM");
  if (entry === parent || (entry!.info.isDirectory && entry!.info.dev !== parent.info.dev)) {
    throw osError("EBUSY");
  }
}

function empty(tree: Tree, directory: Entry): void {
  tree.demand(directory, READ);
  for (const { name } of tree.listing(directory)) {
    tree.demand(directory, SEARCH);
    const slot = { parent: directory, name, entry: tree.child(directory, name) };
    if (!slot.entry) continue;
    directory.children.set(name, slot.entry);
    if (slot.entry.info.isDirectory) empty(tree, slot.entry);
    demandRemoval(tree, slot);
    drop(tree, slot);
  }
}

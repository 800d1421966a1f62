/** `move`: a rename or, across file systems, a copy that is whole and on the disk before the source goes. */
import { errorCode } from "../../runtime/base/mod.ts";
import type { Steps } from "../../runtime/binding/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { checkpoint } from "../../runtime/tasks/mod.ts";
import { flush } from "./atomic_write.ts";
import { createEntry, type Source, updateFile } from "./copy_file.ts";
import { refuseIntoItself } from "./copy_tree.ts";
import { readEntries } from "./entries.ts";
import { bitsUnder, giveOwner, isOwnedBy } from "./owner.ts";
import { giveLink } from "./permissions.ts";
import { removeTree } from "./remove.ts";
import { withScratchBeside } from "./scratch.ts";
import { displace, entryPath, rename } from "./transfer.ts";
import defer * as os from "../../runtime/os/mod.ts";

export function* move(from: string, to: string, force: boolean): Steps<void> {
  try {
    yield* rename(from, to, force);
  } catch (error) {
    if (errorCode(error) !== "EXDEV") throw error;
    yield* moveAcrossDevices(from, to, force);
  }
}

/** As `move`, but a regular file that is replaced by one keeps its mode and its owner. */
export function* moveKeepingAttributes(from: string, to: string): Steps<void> {
  const [info, old] = [Deno.lstatSync(from), files.statEntry(to)];
  const wouldDiffer = info.isFile && old?.isFile && (info.mode !== old.mode || !isOwnedBy(info, old));
  if (!wouldDiffer) return yield* move(from, to, false);
  yield* updateFile({ path: from, info }, to, old, { followsUmask: true });
  keepTimes(info, to);
  yield* flushEntry(to);
  yield* removeSource({ path: from, info }, to);
}

function* moveAcrossDevices(from: string, to: string, force: boolean): Steps<void> {
  const path = files.withoutTrailingSeparators(from);
  const source = { path, info: Deno.lstatSync(path) };
  // Within one file system, the OS refuses these.
  if (files.namesDirectory(path) || (path !== from && !source.info.isDirectory)) {
    throw new files.FileFailure(`${from}: cannot be moved under that name`);
  }
  if (source.info.isDirectory) refuseIntoItself(path, to, () => entryPath(to));
  yield* withScratchBeside(to, function* (scratch) {
    const made: string[] = [];
    yield* replicate(source, scratch, made, new Map());
    // Only now, so that the file system can write them all in one go.
    for (const entry of made) yield* flushEntry(entry);
    if (force && files.statEntry(to)) yield* displace(scratch, to);
    else Deno.renameSync(scratch, to);
  });
  yield* flushEntry(files.dirname(to) || ".");
  yield* removeSource(source, to);
}

/** Adds the files and directories to `made`. `copies` has those of the files with several names, by inode. */
function* replicate(source: Source, to: string, made: string[], copies: Map<string, Source>): Steps<void> {
  const { path, info } = source;
  const inode = `${info.dev}:${info.ino}`;
  const twin = copies.get(inode);
  if (twin && files.isSameFile(info, twin.info)) return Deno.linkSync(twin.path, to);
  if (info.isDirectory) {
    Deno.mkdirSync(to, { mode: 0o700 });
    for (const { name } of readEntries(path)) {
      yield* checkpoint();
      const child = files.join(path, name);
      try {
        yield* replicate({ path: child, info: Deno.lstatSync(child) }, files.join(to, name), made, copies);
      } catch (error) {
        throw files.blaming(child, error);
      }
    }
  } else {
    yield* createEntry(source, to, {});
    if ((info.nlink ?? 1) > 1) copies.set(inode, { path: to, info });
  }
  if (info.isFile || info.isDirectory) made.push(to);
  if (files.IS_UNIX) keepAttributes(source, to);
  if (!info.isSymlink) keepTimes(info, to);
}

/** Not every file system keeps these, and only root can give a file away. */
function keepAttributes({ path, info }: Source, to: string): void {
  if (info.isSymlink) {
    if (!isOwnedBy(Deno.lstatSync(to), info)) files.unlessFailing(() => giveLink(to, info));
    return;
  }
  for (const owner of [info, { uid: null, gid: info.gid }]) files.unlessFailing(() => giveOwner(to, owner));
  os.copyAttributes(path, to);
  files.unlessFailing(() => Deno.chmodSync(to, bitsUnder(Deno.statSync(to), info)));
}

function keepTimes({ atime, mtime }: Deno.FileInfo, to: string): void {
  files.unlessFailing(() => Deno.utimeSync(to, atime ?? new Date(), mtime ?? new Date()));
}

function* flushEntry(path: string): Steps<void> {
  using file = files.IS_UNIX ? files.ifPossible(() => Deno.openSync(path), ["EACCES"]) : undefined;
  if (file) yield* flush(path, file);
}

function* removeSource({ path, info }: Source, to: string): Steps<void> {
  try {
    if (info.isDirectory) yield* removeTree(path);
    else Deno.removeSync(path);
  } catch (error) {
    throw files.blaming(`copied to ${to}, but cannot remove ${path}`, error);
  }
}

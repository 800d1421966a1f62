/** `copy`, `rename`, `move`, `link` and `symlink`. What is at `to` goes only once its successor is whole. */
import { errorCode, sandbox } from "../../runtime/base/mod.ts";
import type { Steps } from "../../runtime/binding/mod.ts";
import { isOsFailure } from "../../runtime/deno/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { settle } from "../../runtime/tasks/mod.ts";
import { contentOf, flush, giveOwner, overwriteInPlace, replaceFile } from "./atomic_write.ts";
import { removeTree } from "./remove.ts";
import { scratchBeside, withScratchBeside } from "./scratch.ts";
import { CHUNK_BYTES, openFile, readChunks } from "./stream.ts";
import defer * as os from "../../runtime/os/mod.ts";

export function* copy(from: string, to: string, force: boolean): Steps<void> {
  // The one path of a change that is only read, so that a refusal must name that flag.
  const source = Deno.statSync(sandbox.permittedPath(from, { read: true }));
  if (source.isDirectory) throw new files.FileFailure(`${from}: Is a directory (os error 21)`);
  if (!source.isFile) throw new files.FileFailure(`${from}: not a regular file`);
  const fill = (path: string) => copyContent(from, source, path);
  const look = () => ({ entry: files.statEntry(files.withoutTrailingSeparators(to)) });
  const seen = force ? look() : files.unlessRefused(look);
  if (!seen) return yield* fill(to);
  if (!seen.entry && source.size < CHUNK_BYTES) return copyToNewName(from, to);

  const target = force ? seen.entry : files.statTarget(to);
  if (files.isSameFile(source, target) || files.isSameFile(Deno.lstatSync(from), target)) {
    throw new files.FileFailure(`${from} and ${to} are the same file`);
  }
  if (force && target) {
    refuseIfInside(Deno.realPathSync(from), to);
    return yield* withScratchBeside(to, function* (scratch) {
      yield* fill(scratch);
      yield* displace(scratch, to);
    });
  }
  if (target && !target.isFile) return yield* pour(from, to, target);
  if (yield* replaceFile(to, files.permissionBits(source), fill)) return;
  // The files of /proc and /sys have no blocks, and sizes that mean nothing.
  if (target && source.blocks !== 0) copyInPlace(from, source, to);
  else yield* fill(to);
}

export function* rename(from: string, to: string, force: boolean): Steps<void> {
  const source = Deno.lstatSync(from);
  const target = force ? files.statEntry(to) : files.unlessRefused(() => files.statEntry(to));
  // A symlink that replaced its own target would be all that is left of it.
  const content = source.isSymlink && target && files.ifPossible(() => Deno.statSync(from));
  if (files.isSameFile(source, target) || (content && files.isSameFile(content, target))) return;
  if (!force || !target) return Deno.renameSync(from, to);
  refuseIfInside(entryPath(from), to);
  yield* displace(from, to);
}

export function* move(from: string, to: string, force: boolean): Steps<void> {
  try {
    yield* rename(from, to, force);
  } catch (error) {
    if (errorCode(error) !== "EXDEV") throw error;
    yield* moveAcrossDevices(from, to, force);
  }
}

export function* link(from: string, to: string, force: boolean): Steps<void> {
  const target = force ? files.statEntry(to) : undefined;
  if (!target) return Deno.linkSync(from, to);
  if (files.isSameFile(Deno.lstatSync(from), target)) return;
  refuseIfTargetInside(from, to, target);
  yield* withScratchBeside(to, function* (scratch) {
    Deno.linkSync(from, scratch);
    yield* displace(scratch, to);
  });
}

export function* symlink(text: string, to: string, force: boolean): Steps<void> {
  const destination = files.join(files.dirname(to), text);
  const create = (path: string) => {
    // Windows must be told what kind of thing a link leads to.
    const isDirectory = !files.IS_UNIX && files.unlessFailing(() => Deno.statSync(destination))?.isDirectory;
    Deno.symlinkSync(text, path, { type: isDirectory ? "dir" : "file" });
  };
  const target = force ? files.statEntry(files.withoutTrailingSeparators(to)) : undefined;
  if (!target) return create(to);
  refuseIfTargetInside(destination, to, target);
  yield* withScratchBeside(to, function* (scratch) {
    create(scratch);
    yield* displace(scratch, to);
  });
}

function* moveAcrossDevices(from: string, to: string, force: boolean): Steps<void> {
  const source = Deno.lstatSync(from);
  if (!source.isFile) {
    const kind = source.isDirectory ? "directories" : source.isSymlink ? "symlinks" : "special files";
    throw new files.FileFailure(`cross-device move of ${kind} is not supported`);
  }
  yield* withScratchBeside(to, function* (scratch) {
    yield* copyContent(from, source, scratch);
    using file = Deno.openSync(scratch);
    // Not every file system keeps these, and only root can give a file away.
    const isOwnerKept = files.unlessFailing(() => giveOwner(scratch, source));
    os.copyAttributes(from, scratch);
    files.unlessFailing(() =>
      Deno.chmodSync(scratch, files.permissionBits(source) & (isOwnerKept ? 0o7777 : 0o777))
    );
    files.unlessFailing(() => file.utimeSync(source.atime ?? new Date(), source.mtime ?? new Date()));
    if (files.IS_UNIX) yield* flush(to, file);
    if (force && files.statEntry(to)) yield* displace(scratch, to);
    else Deno.renameSync(scratch, to);
  });
  try {
    Deno.removeSync(from);
  } catch (error) {
    throw files.blaming(`copied to ${to}, but cannot remove ${from}`, error);
  }
}

/** Copies the content and the mode bits. */
function* copyContent(from: string, source: Deno.FileInfo, to: string): Steps<void> {
  const copySync = () => Deno.copyFileSync(from, to);
  if (source.size < CHUNK_BYTES) copySync();
  else yield* settle(from, () => Deno.copyFile(from, to), copySync);
}

/** With nothing to lose and no wait to be cancelled in, a scratch file would only cost time. */
function copyToNewName(from: string, to: string): void {
  try {
    Deno.copyFileSync(from, to);
  } catch (error) {
    if (isOsFailure(error)) files.unlessFailing(() => Deno.removeSync(to));
    throw error;
  }
}

function copyInPlace(from: string, source: Deno.FileInfo, to: string): void {
  using file = Deno.openSync(from);
  overwriteInPlace(to, contentOf(file), files.permissionBits(source));
}

/** Copies into a device or a FIFO, whose mode must stay. */
function* pour(from: string, to: string, info: Deno.FileInfo): Steps<void> {
  const target = yield* openFile(to, info, { write: true });
  try {
    yield* readChunks(from, (chunk) => target.write(chunk));
  } finally {
    target.close();
  }
}

/** Renames `from` to `to`, whatever is there. */
function* displace(from: string, to: string): Steps<void> {
  to = files.withoutTrailingSeparators(to);
  const inTheWay = ["EISDIR", "ENOTDIR", "ENOTEMPTY", "EEXIST", ...files.IS_UNIX ? [] : ["EPERM", "EACCES"]];
  if (files.unlessFailing(() => (Deno.renameSync(from, to), true), inTheWay)) return;
  const aside = scratchBeside(to);
  Deno.renameSync(to, aside);
  try {
    Deno.renameSync(from, to);
  } catch (error) {
    Deno.renameSync(aside, to);
    throw error;
  }
  try {
    yield* removeTree(aside);
  } catch (error) {
    throw files.blaming(`replaced ${to}, but cannot remove its old content, now at ${aside}`, error);
  }
}

/** The absolute path of the entry itself: only the symlinks above it are resolved. */
function entryPath(path: string): string {
  const name = files.basename(path);
  return name === ""
    ? Deno.realPathSync(path)
    : files.join(Deno.realPathSync(files.dirname(path) || "."), name);
}

function refuseIfInside(realPath: string, to: string): void {
  if (!Deno.lstatSync(files.withoutTrailingSeparators(to)).isDirectory) return;
  if (files.prefixOf(realPath).startsWith(files.prefixOf(Deno.realPathSync(to)))) {
    throw new files.FileFailure(`cannot replace ${to}: ${realPath} is inside it`);
  }
}

/** A link must not take the place of the very thing it leads to. */
function refuseIfTargetInside(destination: string, to: string, target: Deno.FileInfo): void {
  if (target.isSymlink) return;
  const realPath = files.unlessFailing(() => Deno.realPathSync(destination));
  if (realPath === undefined) return;
  if (realPath === Deno.realPathSync(to)) {
    throw new files.FileFailure(`${destination} and ${to} are the same file`);
  }
  refuseIfInside(realPath, to);
}

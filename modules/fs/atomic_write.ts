/** Replaces a file's content so that a crash or a full disk leaves the old content or the new, whole. */
import { writeFully } from "../../runtime/base/mod.ts";
import type { Steps } from "../../runtime/binding/mod.ts";
import { hasCode } from "../../runtime/deno/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { settle } from "../../runtime/tasks/mod.ts";
import { writeAroundHoles } from "./holes.ts";
import { bitsUnder, giveOwner, type Owner } from "./owner.ts";
import { linkText } from "./paths.ts";
import { withScratchBeside } from "./scratch.ts";
import { CHUNK_BYTES } from "./stream.ts";
import defer * as os from "../../runtime/os/mod.ts";

/** Bytes that need not all be in memory. */
export interface Content {
  readonly length: number;
  readonly hasHoles?: boolean;
  subarray(start: number, end: number): Uint8Array;
}

export function contentOf(file: Deno.FsFile): Content {
  return {
    length: file.seekSync(0, Deno.SeekMode.End),
    subarray(start, end) {
      const chunk = new Uint8Array(end - start);
      file.seekSync(start, Deno.SeekMode.Start);
      for (let done = 0; done < chunk.length;) {
        const count = file.readSync(chunk.subarray(done));
        if (count === null) throw new files.FileFailure("the source shrank while it was copied");
        done += count;
      }
      return chunk;
    },
  };
}

/** The directory takes no new file, the owner cannot be given, or the file is a mount point. */
const CANNOT_REPLACE = ["EACCES", "EPERM", "EROFS", "EBUSY", "EXDEV", "EINVAL", "ENOENT", "ENOTSUP"];

const PRIVATE = 0o600;

/** `path` is ready for the OS, and is a regular file or missing. `permissions` and `owner` replace its own. */
export function* writeAtomically(
  path: string,
  bytes: Uint8Array,
  permissions?: number,
  owner?: Owner,
): Steps<void> {
  const replaced = yield* replaceFile(path, permissions, function* (_scratch, file) {
    writeFully(file, bytes);
    yield* flush(path, file);
  }, owner);
  if (!replaced) overwriteInPlace(path, bytes, permissions, owner);
}

/**
 * Has `fill` write a new file beside the one that `path` leads to, and renames it over that, with the same
 * extended attributes and, unless others are given, mode and owner. Returns false, with nothing changed,
 * where that is impossible or would part the file from its other hard links.
 */
export function* replaceFile(
  path: string,
  permissions: number | undefined,
  fill: (scratch: string, file: Deno.FsFile) => Steps<void>,
  owner?: Owner,
): Steps<boolean> {
  const old = files.statTarget(path);
  if (old && (!old.isFile || (old.nlink ?? 1) > 1)) return false;
  const target = followLinks(path);
  if (files.namesDirectory(target) || (old && !files.isSameFile(old, files.statEntry(target)))) {
    return false;
  }
  // A rename asks only the directory, so it would get round the file's own write protection.
  if (old) files.unlessFailing(() => Deno.openSync(path, { write: true }).close(), ["ETXTBSY"]);
  const mode = permissions ?? (old && bitsUnder(owner, old));

  return yield* withScratchBeside(target, function* (scratch) {
    const atFirst = mode === undefined ? 0o666 : old ? PRIVATE : PRIVATE & mode;
    const options = { write: true, createNew: true, mode: atFirst };
    const file = unlessImpossible(() => Deno.openSync(scratch, options));
    if (!file) return false;
    try {
      if (old && !unlessImpossible(() => standIn(scratch, target, old))) return false;
      if (owner) giveOwner(scratch, owner);
      yield* fill(scratch, file);
      if (mode !== undefined && files.IS_UNIX) Deno.chmodSync(scratch, mode);
    } finally {
      file.close();
    }
    return unlessImpossible(() => (Deno.renameSync(scratch, target), true)) ?? false;
  });
}

/**
 * Gives a regular file new content and keeps its inode. The part beyond the old end is written first, so
 * that a lack of space shows before any old byte is lost.
 */
export function overwriteInPlace(path: string, content: Content, permissions?: number, owner?: Owner): void {
  using file = Deno.openSync(path, { write: true, create: true, mode: permissions });
  // Deno's `file.stat` needs the right to read, which a sandbox may withhold.
  const oldSize = file.seekSync(0, Deno.SeekMode.End);
  if (permissions !== undefined) limitMode(path, permissions, owner !== undefined);
  if (owner) giveOwner(path, owner);
  const writeAt = (start: number, end: number) => {
    file.seekSync(start, Deno.SeekMode.Start);
    for (let at = start; at < end; at += CHUNK_BYTES) {
      const piece = content.subarray(at, Math.min(at + CHUNK_BYTES, end));
      if (content.hasHoles && at >= oldSize) writeAroundHoles(file, piece, at);
      else writeFully(file, piece);
    }
  };
  try {
    writeAt(oldSize, content.length);
    if (content.hasHoles && content.length > oldSize) file.truncateSync(content.length);
  } catch (error) {
    files.unlessFailing(() => file.truncateSync(oldSize));
    throw error;
  }
  writeAt(0, Math.min(oldSize, content.length));
  if (content.length < oldSize) file.truncateSync(content.length);
  if (permissions !== undefined) limitMode(path, permissions, false);
}

/** Sets the mode if it differs. While the owner is yet to change, it only takes rights away. */
function limitMode(path: string, bits: number, onlyTakesAway: boolean): void {
  const present = files.permissionBits(Deno.statSync(path));
  const wanted = onlyTakesAway ? bits & present : bits;
  if (wanted !== present && files.IS_UNIX) Deno.chmodSync(path, wanted);
}

/** Returns once the content is on the disk, as far as the file system can tell. */
export function* flush(path: string, file: Deno.FsFile): Steps<void> {
  try {
    yield* settle(path, () => file.sync(), () => file.syncSync());
  } catch (error) {
    if (!hasCode(error, ["EINVAL", "ENOTSUP"])) throw error;
  }
}

/** Comes before the content, whose writing drops the old program's capabilities, as it would in place. */
function standIn(scratch: string, target: string, old: Deno.FileInfo): boolean {
  giveOwner(scratch, old);
  if (!os.copyAttributes(target, scratch)) return false;
  // An ACL brings its mode along.
  if (files.IS_UNIX) Deno.chmodSync(scratch, PRIVATE);
  return true;
}

/** The name at the end of a chain of symlinks, which need not exist. The chain must not be a loop. */
function followLinks(path: string): string {
  for (let text; (text = linkText(path)) !== undefined;) path = files.join(files.dirname(path), text);
  return path;
}

/** A sandbox that grants a file but not its directory also leaves only the way in place. */
function unlessImpossible<T>(action: () => T): T | undefined {
  return files.ifPossible(action, CANNOT_REPLACE);
}

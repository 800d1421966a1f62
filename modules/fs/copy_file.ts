/** Copies one entry that is no directory. The copy is never more open than it is to end up. */
import { sandbox, writeFully } from "../../runtime/base/mod.ts";
import type { Steps } from "../../runtime/binding/mod.ts";
import { isOsFailure } from "../../runtime/deno/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { checkpoint, settle } from "../../runtime/tasks/mod.ts";
import { contentOf, overwriteInPlace, replaceFile } from "./atomic_write.ts";
import { hasHoles, writeAroundHoles } from "./holes.ts";
import { bitsUnder, giveOwner, isOwnedBy, type Owner } from "./owner.ts";
import { linkText } from "./paths.ts";
import { type Attributes, giveLink, setAttributes } from "./permissions.ts";
import { discard } from "./scratch.ts";
import { CHUNK_BYTES } from "./stream.ts";
import { symlink } from "./transfer.ts";
import defer * as os from "../../runtime/os/mod.ts";
import defer * as compare from "./compare.ts";

export interface FileCopyOptions extends Attributes {
  /** As with `cp`, what is new follows the umask and a replaced file keeps its mode. Else it is the source's. */
  followsUmask?: boolean;
  /** A file that has the content already is not written. */
  ifChanged?: boolean;
}

/** An entry, and what `stat` says of it. */
export interface Source {
  path: string;
  info: Deno.FileInfo;
}

/** Shared, as no task runs between the reading of a piece and its writing. */
let buffer: Uint8Array | undefined;

/** Copies a regular file over `old`, another that `to` leads to, if any. Returns whether anything changed. */
export function* updateFile(
  source: Source,
  to: string,
  old: Deno.FileInfo | undefined,
  options: FileCopyOptions,
): Steps<boolean> {
  const { owner } = options;
  const bits = bitsOfCopy(source.info, old, options);
  if (old && options.ifChanged && (yield* compare.haveSameContent(source.path, source.info, to, old))) {
    return setAttributes(to, old, { mode: files.exactMode(bits), owner });
  }
  const fill = (scratch: string, file: Deno.FsFile) =>
    bits & 0o200 && suitsDeno(source.info, bits) ? copyWithDeno(source, scratch) : copyContent(source, file);
  if (yield* replaceFile(to, bits, fill, owner)) {
    if (!old) restoreSetId(source.info, to, options);
  } else if (old && (source.info.blocks !== 0 || source.info.size > CHUNK_BYTES)) {
    using file = Deno.openSync(source.path);
    overwriteInPlace(to, { ...contentOf(file), hasHoles: hasHoles(source.info) }, bits, owner);
  } else {
    // The files of /proc and /sys have no blocks, and sizes that mean nothing.
    yield* writeCopy(source, to, bits, owner);
  }
  return true;
}

/** Copies to a name that is free, and frees it again if that fails. */
export function* createEntry(source: Source, to: string, options: FileCopyOptions): Steps<void> {
  const { owner } = options;
  if (source.info.isSymlink) {
    yield* symlink(linkText(source.path) ?? Deno.readLinkSync(source.path), to, false);
    if (owner) giveLink(to, owner);
    return;
  }
  const bits = bitsOfCopy(source.info, undefined, options);
  if (!source.info.isFile) return createSpecialFile(source, to, { mode: files.exactMode(bits), owner });
  try {
    yield* writeCopy(source, to, bits, owner);
  } catch (error) {
    if (isOsFailure(error)) discard(to);
    throw error;
  }
  restoreSetId(source.info, to, options);
}

/** As `createEntry`, for the usual file of a tree. Returns false, with nothing done, for any other. */
export function createSmallFile(from: string, to: string, options: FileCopyOptions): boolean {
  return !options.owner &&
    os.copySmallFile(from, to, (mode) => bitsOfCopy({ mode } as Deno.FileInfo, undefined, options));
}

/** Empties or creates `to`, and fills it. */
export function* writeCopy(source: Source, to: string, bits: number, owner?: Owner): Steps<void> {
  let present: number | undefined = files.permissionBits(source.info);
  if (!owner && suitsDeno(source.info, bits)) {
    yield* copyWithDeno(source, to);
  } else {
    // Until it has its group, the rights of the group would go to the wrong one.
    const mode = bits & (owner ? 0o700 : 0o777);
    using file = Deno.openSync(to, { write: true, create: true, truncate: true, mode });
    if (owner) giveOwner(to, owner);
    yield* copyContent(source, file);
    present = files.unlessRefused(() => files.permissionBits(Deno.statSync(to)));
  }
  if (present !== bits && files.IS_UNIX) Deno.chmodSync(to, bits);
}

/** Setuid and setgid come along only to a file that is known to have the source's owner. */
export function bitsOfCopy(
  source: Deno.FileInfo,
  old: Deno.FileInfo | undefined,
  options: FileCopyOptions,
): number {
  const { mode, owner, followsUmask } = options;
  let bits = files.permissionBits(source);
  if (followsUmask) bits = old ? bitsUnder(owner, old) : bits & 0o777 & ~files.umask();
  else if (old) bits = bitsUnder({ uid: owner?.uid ?? old.uid, gid: owner?.gid ?? old.gid }, source);
  else bits &= ~files.SET_ID_BITS;
  return mode ? mode.bitsFor(bits, false) : bits;
}

/** Who owns a new file shows only once it is made. */
function restoreSetId(source: Deno.FileInfo, to: string, { mode, followsUmask }: FileCopyOptions): void {
  const bits = files.permissionBits(source);
  if (mode || followsUmask || !(bits & files.SET_ID_BITS)) return;
  if (isOwnedBy(Deno.statSync(to), source)) Deno.chmodSync(to, bits);
}

/** Deno's copy leaves the work to the kernel, but it fills holes and starts by giving the file the source's mode. */
function suitsDeno(source: Deno.FileInfo, bits: number): boolean {
  return (files.permissionBits(source) & ~bits) === 0 && !hasHoles(source);
}

function* copyWithDeno({ path, info }: Source, to: string): Steps<void> {
  if (info.size < CHUNK_BYTES) Deno.copyFileSync(path, to);
  else yield* settle(path, () => Deno.copyFile(path, to), () => Deno.copyFileSync(path, to));
}

function* copyContent({ path, info }: Source, target: Deno.FsFile): Steps<void> {
  using file = Deno.openSync(path);
  if (sandbox.dryRun?.sharesContent(file, target)) return;
  const piece = buffer ??= new Uint8Array(CHUNK_BYTES);
  if (!hasHoles(info)) {
    for (let count; (count = file.readSync(piece)); yield* checkpoint()) {
      writeFully(target, piece.subarray(0, count));
    }
    return;
  }
  let at = 0;
  for (let count; true; at += count) {
    yield* checkpoint();
    at = file.seekSync(os.startOfData(path, at) ?? Math.max(at, info.size), Deno.SeekMode.Start);
    if (!(count = file.readSync(piece))) break;
    writeAroundHoles(target, piece.subarray(0, count), at);
  }
  target.truncateSync(at);
}

function createSpecialFile({ path, info }: Source, to: string, attributes: Attributes): void {
  if (!os.makeSpecialFile(to, info)) {
    throw new files.FileFailure(
      `${path}: a FIFO, socket or device is copied only on Linux, outside a sandbox`,
    );
  }
  setAttributes(to, Deno.statSync(to), attributes);
}

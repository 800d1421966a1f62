/** Questions about one entry. */
import { float } from "../../runtime/binding/mod.ts";
import defer * as fileCalls from "../../runtime/os/file_calls.ts";
import { unlessFailing } from "./failure.ts";
import { join } from "./path/text.ts";

export const IS_UNIX = Deno.build.os !== "windows";

/** What `path` leads to, or undefined if that is missing. */
export function statTarget(path: string): Deno.FileInfo | undefined {
  return unlessFailing(() => Deno.statSync(path), ["ENOENT"]);
}

/** The entry itself, even a symlink, or undefined if there is none. */
export function statEntry(path: string): Deno.FileInfo | undefined {
  return unlessFailing(() => Deno.lstatSync(path), ["ENOENT"]);
}

export function permissionBits(info: Deno.FileInfo): number {
  return (info.mode ?? 0) & 0o7777;
}

export function hasExecuteBit(info: Deno.FileInfo): boolean {
  return IS_UNIX && (permissionBits(info) & 0o111) !== 0;
}

export function isSameFile(a: Deno.FileInfo, b: Deno.FileInfo | undefined): boolean {
  // Beyond 2^53 neighbouring inode numbers round to the same value, so the other facts must agree too.
  return !!a.ino && a.ino === b?.ino && a.dev === b.dev &&
    (Number.isSafeInteger(a.ino) || JSON.stringify(a) === JSON.stringify(b));
}

export function readLink(path: string): string | undefined {
  return unlessFailing(() => Deno.readLinkSync(path), ["ENOENT", "EINVAL"]);
}

export function realPath(path: string): string | undefined {
  return unlessFailing(() => Deno.realPathSync(path), ["ENOENT"]);
}

export function isReadable(path: string): boolean {
  const info = Deno.statSync(path);
  // Opening a FIFO would wait for a writer, or give a waiting one a reader that leaves at once.
  if (info.isFifo) return fileCalls.hasReadAccess(path) ?? modeLetsUserRead(info);
  if (info.isDirectory && !IS_UNIX) Array.from(Deno.readDirSync(path));
  else Deno.openSync(path).close();
  return true;
}

export function isWritable(path: string): boolean {
  const info = Deno.statSync(path);
  if (info.isFifo || info.isSocket) return false;
  if (info.isDirectory) {
    const scratch = join(path, scratchName());
    Deno.openSync(scratch, { write: true, createNew: true }).close();
    Deno.removeSync(scratch);
  } else {
    Deno.openSync(path, { write: true }).close();
  }
  return true;
}

export function scratchName(): string {
  return `.ward-${crypto.randomUUID().slice(-12)}.tmp`;
}

/** What `fs.stat` returns. */
export function summarize(info: Deno.FileInfo): object {
  const seconds = (time: Date | null) => time && float(time.getTime() / 1000);
  return {
    type: typeName(info),
    size: info.size,
    mode: permissionBits(info),
    uid: info.uid,
    gid: info.gid,
    nlink: info.nlink,
    mtime: seconds(info.mtime),
    atime: seconds(info.atime),
  };
}

function typeName(info: Deno.FileInfo): string {
  if (info.isFile) return "file";
  if (info.isDirectory) return "dir";
  if (info.isSymlink) return "symlink";
  if (info.isFifo) return "fifo";
  if (info.isSocket) return "socket";
  return info.isBlockDevice ? "block_device" : "char_device";
}

function modeLetsUserRead(info: Deno.FileInfo): boolean {
  const uid = Deno.uid();
  const bit = info.uid === uid ? 0o400 : info.gid === Deno.gid() ? 0o040 : 0o004;
  return uid === 0 || (permissionBits(info) & bit) !== 0;
}

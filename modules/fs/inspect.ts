/** What `fs.stat` and the predicates answer. */
import { float, type HostFunction } from "../../runtime/binding/mod.ts";
import { IS_UNIX, join, permissionBits, scratchName } from "../../runtime/files/mod.ts";
import { predicate } from "./change.ts";
import defer * as os from "../../runtime/os/mod.ts";

export const exists: HostFunction = predicate((path) => Boolean(Deno.lstatSync(path)));
export const isFile: HostFunction = predicate((path) => Deno.statSync(path).isFile);
export const isDirectory: HostFunction = predicate((path) => Deno.statSync(path).isDirectory);

export function isReadable(path: string): boolean {
  const info = Deno.statSync(path);
  // Opening a FIFO would wait for a writer, or give a waiting one a reader that leaves at once.
  if (info.isFifo) return os.hasReadAccess(path) ?? modeLetsUserRead(info);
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

/** Calls on files that Deno's API lacks. */
import { errorCode } from "../base/errors.ts";
import { checked, lastError, libcSymbols } from "../base/libc.ts";
import { sandbox } from "../base/sandbox.ts";
import { adoptDescriptor, type Descriptor, pathToOpen } from "./descriptor.ts";
import { AT_FDCWD, mayChangeDirectly, mayReadDirectly, rawCString, withOpen } from "./raw_names.ts";
import { SYSTEM_CALLS } from "./system_calls.ts";

const libc = libcSymbols({
  access: { parameters: ["buffer", "i32"], result: "i32" },
  lchown: { parameters: ["buffer", "u32", "u32"], result: "i32" },
  utimes: { parameters: ["buffer", "pointer"], result: "i32" },
  open: { parameters: ["buffer", "i32"], result: "i32" },
  lseek: { parameters: ["i32", "i64", "i32"], result: "i64" },
  syscall: { parameters: ["i64", "i32", "buffer", "u32", "u64"], result: "isize" },
});

const R_OK = 4;
const ENXIO = 6;
const SEEK_DATA = 3;
/** Linux's O_NONBLOCK, O_NOCTTY and O_CLOEXEC. */
const WITHOUT_WAITING = 0x800 | 0x100 | 0x80000;

/** Whether the user may read a file that Deno has just been allowed to look at. Undefined without FFI. */
export function hasReadAccess(path: string): boolean | undefined {
  return sandbox.dryRun?.mayRead(path) ?? (libc() && accessFault(path, R_OK) === null);
}

/** Why the real file may not be read (4), written (2) or searched (1); null if it may. Undefined without FFI. */
export function accessFault(path: string, access: number): Error | null | undefined {
  const c = libc();
  return c && (c.access(rawCString(path), access) === 0 ? null : lastError());
}

/**
 * For a file whose times Deno has just been allowed to set. Unlike that call, this one takes only write
 * access rather than ownership, and uses the file system's own clock. False without FFI.
 */
export function setTimesToNow(path: string): boolean {
  const c = sandbox.dryRun ? undefined : libc();
  return c !== undefined && checked(() => c.utimes(rawCString(path), null)) === 0;
}

/** Changes the owner of a symlink itself. False without FFI. */
export function changeLinkOwner(path: string, uid: number, gid: number): boolean {
  const c = libc();
  // The sandbox judges paths as text.
  if (!c || (sandbox.isActive && !path.isWellFormed())) return false;
  if (path.isWellFormed()) demandWritePermission(path);
  if (sandbox.dryRun) return (sandbox.dryRun.changeLinkOwner(path, uid, gid), true);
  return checked(() => c.lchown(rawCString(path), uid, gid)) === 0;
}

/** Makes a FIFO, a socket or a device like `model`, as yet with no permissions. False in a sandbox. */
export function makeSpecialFile(path: string, model: Deno.FileInfo): boolean {
  if (!mayChangeDirectly()) return false;
  const [type, device] = [model.mode! & ~0o7777, BigInt(model.rdev ?? 0)];
  return checked(() => libc()!.syscall(SYSTEM_CALLS.mknodat, AT_FDCWD, rawCString(path), type, device)) === 0;
}

/** Where the hole at `offset` of a file ends, or undefined if no data follows. `offset` where it cannot be told. */
export function startOfData(path: string, offset: number): number | undefined {
  if (!mayReadDirectly()) return offset;
  try {
    return withOpen(
      path,
      WITHOUT_WAITING,
      (fd) => checked(() => libc()!.lseek(fd, BigInt(offset), SEEK_DATA)),
    );
  } catch (error) {
    return (error as { errno?: number }).errno === ENXIO ? undefined : offset;
  }
}

/**
 * Opens a FIFO or a device so that no call on it ever waits; needs `canPoll()`.
 * Gives undefined for a FIFO that is to be written and has no reader yet.
 */
export function openWithoutWaiting(path: string, isFifo: boolean, writes: boolean): Descriptor | undefined {
  path = pathToOpen(path, { write: writes });
  try {
    return adoptDescriptor(checked(() => libc()!.open(rawCString(path), WITHOUT_WAITING | Number(writes))));
  } catch (error) {
    if (!isFifo || (error as { errno?: number }).errno !== ENXIO) throw error;
  }
}

/** Has the sandbox judge a write to an existing entry, by a call that then fails and so changes nothing. */
function demandWritePermission(path: string): void {
  try {
    Deno.openSync(path, { write: true, createNew: true }).close();
    Deno.removeSync(path);
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
  }
}

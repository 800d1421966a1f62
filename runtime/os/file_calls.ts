/** Calls on files that Deno's API lacks. */
import { errorCode } from "../base/errors.ts";
import { checked, libcSymbols } from "../base/libc.ts";
import { sandbox } from "../base/sandbox.ts";
import { adoptDescriptor, type Descriptor } from "./descriptor.ts";
import { rawCString } from "./raw_names.ts";

const libc = libcSymbols({
  access: { parameters: ["buffer", "i32"], result: "i32" },
  lchown: { parameters: ["buffer", "u32", "u32"], result: "i32" },
  utimes: { parameters: ["buffer", "pointer"], result: "i32" },
  open: { parameters: ["buffer", "i32"], result: "i32" },
});

const R_OK = 4;
const ENXIO = 6;
/** Linux's O_NONBLOCK, O_NOCTTY and O_CLOEXEC. */
const WITHOUT_WAITING = 0x800 | 0x100 | 0x80000;

/** Whether the user may read a file that Deno has just been allowed to look at. Undefined without FFI. */
export function hasReadAccess(path: string): boolean | undefined {
  const c = libc();
  return c && c.access(rawCString(path), R_OK) === 0;
}

/**
 * For a file whose times Deno has just been allowed to set. Unlike that call, this one takes only write
 * access rather than ownership, and uses the file system's own clock. False without FFI.
 */
export function setTimesToNow(path: string): boolean {
  const c = libc();
  return c !== undefined && checked(() => c.utimes(rawCString(path), null)) === 0;
}

/** Changes the owner of a symlink itself. False without FFI. */
export function changeLinkOwner(path: string, uid: number, gid: number): boolean {
  const c = libc();
  // The sandbox judges paths as text.
  if (!c || (sandbox.isActive && !path.isWellFormed())) return false;
  if (path.isWellFormed()) demandWritePermission(path);
  return checked(() => c.lchown(rawCString(path), uid, gid)) === 0;
}

/**
 * Opens a FIFO or a device so that no call on it ever waits; needs `canPoll()`.
 * Gives undefined for a FIFO that is to be written and has no reader yet.
 */
export function openWithoutWaiting(path: string, isFifo: boolean, writes: boolean): Descriptor | undefined {
  path = sandbox.permittedPath(path, { write: writes });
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

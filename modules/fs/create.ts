/** `mkdir`, `touch` and `tempdir`. */
import { errorCode, ownVariable } from "../../runtime/base/mod.ts";
import { isOsFailure } from "../../runtime/deno/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import { giveOwner, type Owner } from "./owner.ts";
import defer * as os from "../../runtime/os/mod.ts";

export interface DirectoryOptions {
  recursive: boolean;
  /** Without it, the umask decides. */
  mode?: files.Mode;
  owner?: Owner;
}

/** Whether it made one. A directory that is there is left alone. */
export function makeDirectory(path: string, { recursive, mode, owner }: DirectoryOptions): boolean {
  // The OS cannot create `name/.`.
  if (recursive && files.basename(path) !== "") path = files.join(files.dirname(path), files.basename(path));
  const bits = mode?.bitsFor(undefined, true);
  // Until it has its group, the rights of the group would go to the wrong one.
  const atFirst = bits !== undefined && owner ? bits & 0o700 : bits;
  try {
    withParents(path, recursive, () => Deno.mkdirSync(path, { mode: atFirst }));
  } catch (error) {
    if (isOsFailure(error) && files.unlessFailing(() => Deno.statSync(path))?.isDirectory) return false;
    throw errorCode(error) === "EEXIST" ? new files.FileFailure("path exists and is not a directory") : error;
  }
  try {
    if (owner) giveOwner(path, owner);
  } catch (error) {
    // Left there, it would pass for the directory that was asked for.
    files.ifPossible(() => Deno.removeSync(path));
    throw error;
  }
  if (bits !== undefined) finishDirectory(path, bits);
  return true;
}

/** Gives a new directory its mode, and leaves it the setgid bit that it has inherited. */
export function finishDirectory(path: string, bits: number): void {
  if (!files.IS_UNIX) return;
  const present = files.unlessRefused(() => files.permissionBits(Deno.statSync(path)));
  const wanted = bits | (present ?? 0) & files.SET_GID_BIT;
  // For a user outside the directory's group, any `chmod` clears that bit.
  if (wanted !== present) Deno.chmodSync(path, wanted);
}

export function touch(path: string, recursive: boolean): void {
  try {
    Deno.utimeSync(path, new Date(), new Date());
  } catch (error) {
    if (errorCode(error) === "ENOENT") {
      return withParents(path, recursive, () => Deno.openSync(path, { write: true, create: true }).close());
    }
    if (errorCode(error) === "EPERM" && os.setTimesToNow(path)) return;
    throw error;
  }
  os.setTimesToNow(path);
}

export function makeTempDirectory(prefix: string): string {
  const parent = files.IS_UNIX ? ownVariable("TMPDIR") || "/tmp" : ownVariable("TEMP") || "C:\\Windows\\Temp";
  const digits = crypto.getRandomValues(new Uint32Array(2)).join("-");
  // A relative TMPDIR must still lead there after `fs.cd`.
  const path = `${
    files.prefixOf(files.isAbsolute(parent) ? parent : files.join(Deno.cwd(), parent))
  }${prefix}-${digits}`;
  try {
    Deno.mkdirSync(path, { mode: 0o700 });
    return path;
  } catch (error) {
    throw files.blaming(path, error);
  }
}

function withParents(path: string, makesParents: boolean, create: () => void): void {
  try {
    create();
  } catch (error) {
    if (!makesParents || errorCode(error) !== "ENOENT" || files.dirname(path) === "") throw error;
    Deno.mkdirSync(files.dirname(path), { recursive: true });
    create();
  }
}

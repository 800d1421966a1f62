/** `mkdir`, `touch` and `tempdir`. */
import { errorCode, ownVariable } from "../../runtime/base/mod.ts";
import { isOsFailure } from "../../runtime/deno/mod.ts";
import * as files from "../../runtime/files/mod.ts";
import defer * as os from "../../runtime/os/mod.ts";

export function makeDirectory(path: string, mode: number, recursive: boolean): void {
  if (path === "" && recursive) return;
  // The OS cannot create `name/.`.
  if (recursive && files.basename(path) !== "") path = files.join(files.dirname(path), files.basename(path));
  try {
    withParents(path, recursive, () => Deno.mkdirSync(path, { mode }));
  } catch (error) {
    if (isOsFailure(error) && files.unlessFailing(() => Deno.statSync(path))?.isDirectory) return;
    throw errorCode(error) === "EEXIST" ? new files.FileFailure("path exists and is not a directory") : error;
  }
  if (files.IS_UNIX) Deno.chmodSync(path, mode);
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

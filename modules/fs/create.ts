/** `mkdir`, `touch` and `tempdir`. */
import { errorCode } from "../../runtime/errors.ts";
import { ownVariable } from "../../runtime/own_variable.ts";
import { blaming, FileFailure, unlessFailing } from "./failure.ts";
import { IS_UNIX } from "./inspect.ts";
import { dirname, join, prefixOf } from "./path/text.ts";

export function makeDirectory(path: string, mode: number, recursive: boolean): void {
  if (path === "" && recursive) return;
  const create = () => Deno.mkdirSync(path, { mode });
  try {
    withParents(path, recursive, create);
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
    if (unlessFailing(() => Deno.statSync(path))?.isDirectory) return;
    throw new FileFailure("path exists and is not a directory");
  }
  if (IS_UNIX) Deno.chmodSync(path, mode);
}

export function touch(path: string, recursive: boolean): void {
  const now = new Date();
  const setTimes = () => (Deno.utimeSync(path, now, now), true);
  if (unlessFailing(setTimes, ["ENOENT"])) return;
  withParents(path, recursive, () => Deno.openSync(path, { write: true, create: true }).close());
}

export function makeTempDirectory(prefix: string): string {
  const parent = IS_UNIX ? ownVariable("TMPDIR") || "/tmp" : ownVariable("TEMP") || "C:\\Windows\\Temp";
  const digits = crypto.getRandomValues(new Uint32Array(2)).join("-");
  // A relative TMPDIR must still lead there after `fs.cd`.
  const path = `${prefixOf(parent.startsWith("/") ? parent : join(Deno.cwd(), parent))}${prefix}-${digits}`;
  try {
    Deno.mkdirSync(path, { mode: 0o700 });
    return path;
  } catch (error) {
    throw blaming(path, error);
  }
}

function withParents(path: string, makesParents: boolean, create: () => void): void {
  try {
    create();
  } catch (error) {
    if (!makesParents || errorCode(error) !== "ENOENT" || dirname(path) === "") throw error;
    Deno.mkdirSync(dirname(path), { recursive: true });
    create();
  }
}

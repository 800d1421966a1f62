/** Makes a path ready to listen on. */
import { errorCode, isRefusal } from "../../../runtime/base/mod.ts";
import { ScriptError, type Steps } from "../../../runtime/binding/mod.ts";
import { describeError } from "../../../runtime/deno/mod.ts";
import { settle } from "../../../runtime/tasks/mod.ts";

export function entryAt(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.lstatSync(path);
  } catch (error) {
    if (isRefusal(error)) throw error;
  }
}

/** Removes a socket that nothing listens on, or an empty file. Anything else at the path is left alone. */
export function* clearStale(path: string, mayUnlink: boolean): Steps<void> {
  const entry = entryAt(path);
  if (!entry) return;
  const inUse = (why: string) => new ScriptError(`address in use: ${path} ${why}`);
  if (!mayUnlink) throw inUse("exists");
  if (!entry.isSocket && !(entry.isFile && entry.size === 0)) throw inUse("is not a socket");
  const failure = yield* settle(
    "a trial connection",
    () => Deno.connect({ transport: "unix", path }).then((trial) => void trial.close(), (error) => error),
  );
  if (!failure) throw inUse("has a live server");
  if (isRefusal(failure)) throw failure;
  if (errorCode(failure) !== "ECONNREFUSED" && errorCode(failure) !== "ENOTSOCK") {
    throw new ScriptError(`cannot verify stale socket ${path}: ${describeError(failure)}`);
  }
  // Another task may have bound it during the trial.
  if (entryAt(path)?.ctime?.getTime() === entry.ctime?.getTime()) Deno.removeSync(path);
}

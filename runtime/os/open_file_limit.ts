/**
 * Deno raises its soft limit on open files to the hard one. Children get the limit that Ward was given, since
 * some programs break or crawl under a high one. Only the packed executable knows what that was.
 */
import { libcSymbols } from "../base/libc.ts";
import { hasCode } from "../deno/wording.ts";
import { launchSetting } from "./threads.ts";

const libc = libcSymbols({
  getrlimit: { parameters: ["i32", "buffer"], result: "i32" },
  setrlimit: { parameters: ["i32", "buffer"], result: "i32" },
  prlimit64: { parameters: ["i32", "i32", "buffer", "buffer"], result: "i32", optional: true },
});

const RLIMIT_NOFILE = Deno.build.os === "darwin" ? 8 : 7;

/** Each is a soft and a hard limit. Null where there is nothing to change. */
let limits: Record<"own" | "given", BigUint64Array<ArrayBuffer>> | null | undefined;

/** Calls `start`, which starts one child or throws, so that the child has the limit. */
export function withGivenFileLimit<T>(start: () => T): T {
  if (limits === undefined) limits = readLimits();
  if (!limits) return start();
  const c = libc()!;
  c.setrlimit(RLIMIT_NOFILE, limits.given);
  try {
    return start();
  } catch (error) {
    if (!hasCode(error, ["EMFILE", "EBADF"])) throw error;
  } finally {
    c.setrlimit(RLIMIT_NOFILE, limits.own);
  }
  // Ward has more files open than the limit allows, so this child gets it a moment after its start.
  const child = start();
  const pid = (child as { pid?: number } | undefined)?.pid;
  if (pid) c.prlimit64?.(pid, RLIMIT_NOFILE, limits.given, null);
  return child;
}

function readLimits(): NonNullable<typeof limits> | null {
  const given = launchSetting("open-files");
  const own = new BigUint64Array(2);
  if (given === undefined || libc()?.getrlimit(RLIMIT_NOFILE, own) !== 0 || own[0] <= given) return null;
  return { own, given: BigUint64Array.of(BigInt(given), own[1]) };
}

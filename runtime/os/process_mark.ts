/**
 * A number that a child passes on to all its descendants, so that they can be found even after their parent
 * has gone. It is kept in the soft limit on file locks: Linux inherits and reports that limit but does not
 * enforce it, and unlike a variable or a process group it changes nothing for the child.
 */
import { libcSymbols } from "../base/libc.ts";

const libc = libcSymbols({ prlimit64: { parameters: ["i32", "i32", "buffer", "buffer"], result: "i32" } });

const RLIMIT_LOCKS = 10;
const THIS_PROCESS = 0;
const LOWEST_MARK = 2 ** 52;

/** Soft and hard: those of Ward itself, and room for another pair. */
let limits: { own: BigUint64Array<ArrayBuffer>; other: BigUint64Array<ArrayBuffer> } | undefined;

/** Random, since a daemon that an earlier Ward started still carries that run's mark. */
export function newMark(): number {
  return LOWEST_MARK + Math.floor(Math.random() * LOWEST_MARK);
}

/** Children that `start` creates carry `mark`, where the platform and permissions allow it. */
export function withMark<T>(mark: number, start: () => T): T {
  const c = libc();
  if (!c) return start();
  const { own, other } = limits ??= readLimits();
  other[0] = BigInt(mark);
  other[1] = own[1];
  c.prlimit64(THIS_PROCESS, RLIMIT_LOCKS, other, null);
  try {
    return start();
  } finally {
    c.prlimit64(THIS_PROCESS, RLIMIT_LOCKS, own, null);
  }
}

export function markOf(pid: number): number | undefined {
  const c = libc();
  if (!c) return undefined;
  const { other } = limits ??= readLimits();
  return c.prlimit64(pid, RLIMIT_LOCKS, null, other) === 0 ? Number(other[0]) : undefined;
}

function readLimits(): NonNullable<typeof limits> {
  const own = new BigUint64Array(2);
  libc()!.prlimit64(THIS_PROCESS, RLIMIT_LOCKS, null, own);
  return { own, other: new BigUint64Array(2) };
}

/** Reading a descriptor that other processes share, without taking what is theirs. */
import { libcSymbols } from "./libc.ts";

const POLL = { name: "poll", parameters: ["buffer", "usize", "i32"], result: "i32" } as const;
const libc = libcSymbols({
  poll: POLL,
  pollAside: { ...POLL, nonblocking: true },
  lseek: { parameters: ["i32", "i64", "i32"], result: "i64" },
});

const POLLIN = 1;
const SEEK_CUR = 1;

/** The functions below need this. macOS cannot poll every terminal. */
export function canPoll(): boolean {
  return Deno.build.os === "linux" && libc() !== undefined;
}

/** Whether a read would return at once, with data, the end or an error. Holds up the thread for `waitMs`. */
export function isReadable(fd: number, waitMs = 0): boolean {
  return libc()!.poll(pollRequest(fd), 1n, waitMs) > 0;
}

/** Resolves when `fd` turns readable, after `waitMs`, or on a signal. It reads nothing. */
export async function whenReadable(fd: number, waitMs: number): Promise<void> {
  await libc()!.pollAside(pollRequest(fd), 1n, waitMs);
}

/** Moves the offset back. False for a pipe, and without FFI. */
export function seekBack(fd: number, bytes: number): boolean {
  return (libc()?.lseek(fd, BigInt(-bytes), SEEK_CUR) ?? -1) >= 0;
}

/** A `struct pollfd`, on the little-endian machines that Deno runs on. */
function pollRequest(fd: number): Int32Array<ArrayBuffer> {
  return Int32Array.of(fd, POLLIN);
}

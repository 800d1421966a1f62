/** Tells whether a read or write would have to wait, without making it: unlike a read, that can be given up. */
import { libcSymbols } from "../base/libc.ts";

const POLL = { name: "poll", parameters: ["buffer", "usize", "i32"], result: "i32" } as const;
const libc = libcSymbols({ poll: POLL, pollAside: { ...POLL, nonblocking: true } });

const [POLLIN, POLLOUT] = [1, 4];
/** A poll keeps its file open, so one that nobody waits for any more must end by itself. */
const LONGEST_POLL_MS = 1000;

/** What a pipe that is writable takes without waiting. */
export const PIPE_BUF = 4096;

/** The functions below need this. macOS cannot poll every terminal. */
export function canPoll(): boolean {
  return Deno.build.os === "linux" && libc() !== undefined;
}

/** Whether a read would return at once, with data, the end or an error. Holds up the thread for `waitMs`. */
export function isReadable(fd: number, waitMs = 0): boolean {
  return poll(fd, POLLIN, waitMs);
}

export function isWritable(fd: number, waitMs: number): boolean {
  return poll(fd, POLLOUT, waitMs);
}

/** Resolves when `fd` turns readable, and sometimes before. Not for a FIFO that may be closed meanwhile. */
export async function whenReadable(fd: number): Promise<void> {
  await libc()!.pollAside(Int32Array.of(fd, POLLIN), 1n, LONGEST_POLL_MS);
}

/** A `struct pollfd`, on the little-endian machines that Deno runs on. */
let request: Int32Array<ArrayBuffer> | undefined;

function poll(fd: number, events: number, waitMs: number): boolean {
  request ??= new Int32Array(2);
  request[0] = fd;
  request[1] = events;
  return libc()!.poll(request, 1n, waitMs) > 0;
}

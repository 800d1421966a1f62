/** Process 1 becomes the parent of every orphan, and each stays a zombie until it is waited for. */
import { libcSymbols } from "../base/libc.ts";

const libc = libcSymbols({ waitid: { parameters: ["i32", "i32", "buffer", "i32"], result: "i32" } });

const [P_ALL, P_PID] = [0, 1];
const [WNOHANG, WEXITED, WNOWAIT] = [1, 4, 0x1000000];
/** Orphans go to the main thread. This leaves the children of the other threads to them. */
const WNOTHREAD = 0x20000000;
/** The size of a `siginfo_t` and the place of its process id, in 32-bit words. */
const [INFO_WORDS, PID_WORD] = [32, 4];

const ownChildren = new Set<number>();
let isReaping = false;

/** Call on the main thread. Linux only, with FFI. */
export function reapOrphans(): void {
  if (Deno.build.os !== "linux" || !libc()) return;
  isReaping = true;
  Deno.addSignalListener("SIGCHLD", reap);
  reap();
}

/** Leaves a child to whoever is waiting for its `status`. */
export function spareFromReaping(pid: number, status: Promise<unknown>): void {
  if (!isReaping) return;
  ownChildren.add(pid);
  status.catch(() => {}).then(() => {
    ownChildren.delete(pid);
    // Other zombies may have been queued behind it.
    reap();
  });
}

function reap(): void {
  const flags = WEXITED | WNOHANG | WNOTHREAD;
  while (true) {
    const info = new Int32Array(INFO_WORDS);
    libc()!.waitid(P_ALL, 0, info, flags | WNOWAIT);
    const pid = info[PID_WORD];
    if (pid === 0 || ownChildren.has(pid)) return;
    libc()!.waitid(P_PID, pid, info, flags);
  }
}

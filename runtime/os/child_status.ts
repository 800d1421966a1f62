/** How a child ended, for a thread that cannot let the event loop tell it. Linux only. */
import { checked, libcSymbols } from "../base/libc.ts";

const libc = libcSymbols({ waitid: { parameters: ["i32", "u32", "buffer", "i32"], result: "i32" } });

const P_PID = 1;
const [WNOHANG, WEXITED, WNOWAIT] = [1, 4, 0x1000000];
const CLD_EXITED = 1;
/** The size of `siginfo_t` and the places of its fields, in 32-bit words. */
const [INFO_WORDS, CODE, PID, STATUS] = [32, 2, 4, 6];

/** Undefined while it runs. The child is left for Deno to reap. Needs `canPoll()`. */
export function peekChildStatus(pid: number): { code: number; signal?: number } | undefined {
  const info = new Int32Array(INFO_WORDS);
  checked(() => libc()!.waitid(P_PID, pid, info, WEXITED | WNOHANG | WNOWAIT));
  if (info[PID] === 0) return undefined;
  return info[CODE] === CLD_EXITED
    ? { code: info[STATUS] }
    : { code: 128 + info[STATUS], signal: info[STATUS] };
}

/** Keeps `nohup` working. Deno takes over SIGHUP as soon as any signal has a listener. */
import { quietly } from "../base/errors.ts";
import { sandbox } from "../base/sandbox.ts";
import defer * as libc from "../base/libc.ts";

const SIGHUP = 1;
const SIG_IGN = 1n;
/** Room for a `struct sigaction`, which starts with the handler. */
const ACTION_WORDS = 32;

/** Ask before the first listener is added. Only Linux tells, and only to a process with every permission. */
export function isHangupIgnored(): boolean {
  if (sandbox.mainThread) return sandbox.mainThread.wasHangupIgnored;
  if (Deno.build.os !== "linux" || Deno.permissions.querySync({ name: "ffi" }).state !== "granted") {
    return false;
  }
  const status = quietly(() => Deno.readTextFileSync("/proc/self/status")) ?? "";
  const lastDigit = /^SigIgn:\s*\w*(\w)$/m.exec(status)?.[1];
  return (parseInt(lastDigit ?? "0", 16) & 1) === 1;
}

/** Ignores SIGHUP again, for children too. Returns the function that gives it back to Deno. */
export function ignoreHangup(): () => void {
  const c = libc.libcSymbols({ sigaction: { parameters: ["i32", "buffer", "buffer"], result: "i32" } })();
  const [ignoring, previous] = [new BigUint64Array(ACTION_WORDS), new BigUint64Array(ACTION_WORDS)];
  ignoring[0] = SIG_IGN;
  c?.sigaction(SIGHUP, ignoring, previous);
  return () => c?.sigaction(SIGHUP, previous, null);
}

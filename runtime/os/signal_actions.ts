/** What the kernel does with a signal, beneath Deno's listeners. Without FFI, nothing is changed. */
import { libcSymbols } from "../base/libc.ts";

const libc = libcSymbols({
  sigaction: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  raise: { parameters: ["i32"], result: "i32" },
  prctl: { parameters: ["i32", "u64"], result: "i32", optional: true },
  harmlessFunction: { name: "getpid", type: "pointer" },
});

export const [SIG_DFL, SIG_IGN] = [0n, 1n];
/** Room for a `struct sigaction`, which starts with the handler. */
const ACTION_WORDS = 32;
const PR_SET_DUMPABLE = 4;

/** Returns the function that puts the earlier action back. */
export function setSignalAction(signal: number, handler: bigint): () => void {
  const c = libc();
  const [action, previous] = [new BigUint64Array(ACTION_WORDS), new BigUint64Array(ACTION_WORDS)];
  // The flags stay, so that system calls go on being restarted.
  c?.sigaction(signal, null, action);
  action[0] = handler;
  c?.sigaction(signal, action, previous);
  return () => c?.sigaction(signal, previous, null);
}

/** Drops the signal as it arrives. Unlike ignoring it, that does not pass to children. */
export function swallowSignal(signal: number): () => void {
  const c = libc();
  return c ? setSignalAction(signal, Deno.UnsafePointer.value(c.harmlessFunction)) : () => {};
}

/** Returns where that cannot be done, as in process 1. */
export function dieOf(signal: number): void {
  // QUIT would leave a core file, of a process that has ended in good order.
  libc()?.prctl?.(PR_SET_DUMPABLE, 0n);
  setSignalAction(signal, SIG_DFL);
  libc()?.raise(signal);
}

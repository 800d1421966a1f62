/** Deno opens a debugger port on SIGUSR1, through which any local user could run code as Ward's user. */
import defer * as inspector from "node:inspector";
import { sandbox } from "../base/sandbox.ts";

/** Deno opens the port a moment before or after it calls the signal's listeners. */
const ATTEMPTS_MS = [0, 5, 25, 100, 500];

export function closeDebuggerPort(): void {
  if (sandbox.mainThread) return sandbox.mainThread.closeDebuggerPort();
  for (const delay of ATTEMPTS_MS) {
    setTimeout(() => {
      if (Deno.permissions.querySync({ name: "sys" }).state === "granted" && inspector.url()) {
        inspector.close();
      }
    }, delay);
  }
}

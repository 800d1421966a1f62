/** The signals that Ward was started with ignored, as under `nohup` or in a shell script's background job. */
import { quietly } from "../base/errors.ts";
import { sandbox } from "../base/sandbox.ts";

/**
 * Bit N - 1 is set for signal N, up to 16. Ask before the first listener is added, when Deno takes several over.
 * Only Linux tells, and only to a process with every permission.
 */
export function ignoredSignals(): number {
  if (sandbox.mainThread) return sandbox.mainThread.ignoredSignals;
  if (Deno.build.os !== "linux" || Deno.permissions.querySync({ name: "ffi" }).state !== "granted") return 0;
  const status = quietly(() => Deno.readTextFileSync("/proc/self/status")) ?? "";
  return parseInt(/^SigIgn:\s*\w*(\w{4})$/m.exec(status)?.[1] ?? "0", 16);
}

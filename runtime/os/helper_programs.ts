/** The system's programs that stand in for `/proc` and for signals, where there are none. */
import { decodeLossy } from "../base/bytes.ts";
import { sandbox } from "../base/sandbox.ts";

const COMMANDS = {
  ps: () => ["/bin/ps", "-A", "-o", "pid=", "-o", "ppid="],
  taskkill: (
    pids: readonly number[],
  ) => ["taskkill", "/T", "/F", ...pids.flatMap((pid) => ["/PID", `${pid}`])],
};

/** Gives its output. They are Ward's own, so only Deno's flags can forbid them, and then there is no output. */
export function runHelper(name: keyof typeof COMMANDS, pids: readonly number[] = []): string {
  if (sandbox.mainThread) return sandbox.mainThread.runHelper(name, pids);
  const [program, ...args] = COMMANDS[name](pids);
  return sandbox.asWard(() => {
    if (Deno.permissions.querySync({ name: "run" }).state !== "granted") return "";
    return decodeLossy(new Deno.Command(program, { args }).outputSync().stdout);
  });
}

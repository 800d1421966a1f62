/** Where every one of Ward's threads begins. */
import { blockingJobs } from "../../modules/mod.ts";
import { describeError } from "../deno/wording.ts";
import { writeDiagnostic } from "../messages/diagnostics.ts";
import { setEntry, type ThreadName } from "../os/threads.ts";
import { isRestricted } from "../permissions/kinds.ts";
import { exitAtOnce } from "../run/exit.ts";
import { type Command, perform, runCommandLine } from "./dispatch.ts";
import defer * as confinedThread from "../permissions/threads/confined_thread.ts";
import defer * as guard from "../permissions/guard/mod.ts";
import defer * as server from "../sidecar/server.ts";

export async function start(entryUrl: string): Promise<void> {
  setEntry(entryUrl);
  const thread = (globalThis as { name?: ThreadName }).name;
  if (thread === "sandbox") {
    return confinedThread.enterSandbox((command: Command) => exitAfter(perform(command)));
  }
  if (thread === "sandbox sidecar") {
    return confinedThread.enterSandbox(() => server.serveSidecar(blockingJobs));
  }
  if (isRestricted()) guard.installGuard();
  if (thread === "sidecar") return server.serveSidecar(blockingJobs);
  await exitAfter(runCommandLine(Deno.args));
}

async function exitAfter(status: Promise<number>): Promise<never> {
  // A fault in Ward itself still ends in one line and the usual clean-up, not in a stack trace.
  addEventListener("error", (event) => fail(event.error));
  addEventListener("unhandledrejection", (event) => fail(event.reason));
  return exitAtOnce(await status.catch(fail));
}

function fail(error: unknown): never {
  writeDiagnostic(`ward: ${describeError(error)}`);
  return exitAtOnce(1);
}

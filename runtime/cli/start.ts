/** Where every one of Ward's threads begins. */
import { blockingJobs } from "../../modules/mod.ts";
import { setEntry, type ThreadName } from "../entry.ts";
import { describeError } from "../errors.ts";
import { exitAtOnce } from "../run/exit.ts";
import defer * as server from "../sidecar/server.ts";
import { writeDiagnostic } from "../stdio/diagnostics.ts";
import { runCommandLine } from "./dispatch.ts";

export async function start(entryUrl: string): Promise<void> {
  setEntry(entryUrl);
  if ((globalThis as { name?: string }).name === "sidecar" satisfies ThreadName) {
    return server.serveSidecar(blockingJobs);
  }
  // A fault in Ward itself still ends in one line and the usual clean-up, not in a stack trace.
  addEventListener("error", (event) => fail(event.error));
  addEventListener("unhandledrejection", (event) => fail(event.reason));
  exitAtOnce(await runCommandLine(Deno.args).catch(fail));
}

function fail(error: unknown): never {
  writeDiagnostic(`ward: ${describeError(error)}`);
  return exitAtOnce(1);
}

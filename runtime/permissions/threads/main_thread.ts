/** The main thread of a dry run, or a run with permission flags. It starts and serves the confined threads. */
import { errorCode, ScriptError } from "../../base/errors.ts";
import { ignoredSignals } from "../../os/ignored_signals.ts";
import defer * as helpers from "../../os/helper_programs.ts";
import { mayStartThread, startThread, type ThreadName } from "../../os/threads.ts";
import { exitAtOnce } from "../../run/exit.ts";
import { serialize } from "../../sidecar/protocol.ts";
import { threadPermissions } from "../deno_permissions.ts";
import { type Flags, grantsOf } from "../flags.ts";
import { KINDS } from "../kinds.ts";
import { findProgram } from "../lookup.ts";
import { follow } from "../paths.ts";
import {
  type Briefing,
  type CallName,
  CHANGING_CALLS,
  HEADER_BYTES,
  holderOf,
  type Outcome,
  type Request,
} from "../protocol.ts";
import defer * as debuggerPort from "../../deno/debugger.ts";
import defer * as preparation from "../../dry_run/preparation.ts";
import defer * as listing from "../../os/listing.ts";
import defer * as orphans from "../../os/orphans.ts";
import defer * as rawCalls from "../../os/raw_calls.ts";
import defer * as rawNames from "../../os/raw_names.ts";
import defer * as guard from "../guard/mod.ts";

/** Has `work` done under the flags: by the sandbox thread, or where none is needed or possible, by `doHere`. */
export function runConfined<Work>(
  flags: Flags,
  work: Work,
  doHere: (work: Work) => Promise<number>,
): Promise<number> {
  const grants = grantsOf(flags);
  const isFree = KINDS.every((kind) => grants[kind] === true);
  const isDry = flags.has("dry-run");
  if (isFree && !isDry) return doHere(work);
  if (!mayStartThread()) {
    if (isDry) {
      throw new ScriptError("--dry-run takes a thread, which needs Deno's --allow-read for Ward's source");
    }
    if (Array.isArray(grants.net)) {
      throw new ScriptError(
        "permission denied: a list of hosts takes a thread, which needs Deno's --allow-read for Ward's source",
      );
    }
    guard.narrowTo(grants);
    return doHere(work);
  }

  const dryRun = isDry ? preparation.prepareDryRun(flags.get("dry-run")!.at(-1)) : undefined;
  const permissions = threadPermissions(grants, dryRun?.space);
  const ignored = ignoredSignals();
  if (Deno.pid === 1) orphans.reapOrphans();
  const ending = Promise.withResolvers<number>();
  let sidecar: Worker | undefined;

  function start(name: ThreadName, work?: Work): Worker {
    const thread = startThread(name, { deno: { permissions } });
    const answers = new Answers();
    thread.onerror = (event) => {
      event.preventDefault();
      ending.reject(new ScriptError(event.message));
    };
    thread.onmessage = ({ data: request }: MessageEvent<Request>) => {
      switch (request.kind) {
        case "call":
          if (dryRun && CHANGING_CALLS.some((name) => name === request.name)) {
            return ending.reject(new Error(`internal error: a dry run asked for ${request.name}`));
          }
          return answers.give(outcomeOf(request.name, request.args, isDry));
        case "memory":
          return answers.moveTo(request.memory);
        case "sidecar":
          return (sidecar ??= start("sandbox sidecar")).postMessage(request.message);
        case "close debugger port":
          return debuggerPort.closeDebuggerPort();
        case "exit":
          return exitAtOnce(request.status, request.cause);
      }
    };
    const briefing: Briefing<Work> = {
      grants: isFree ? undefined : grants,
      dryRun,
      ignoredSignals: ignored,
      work,
    };
    thread.postMessage(briefing);
    return thread;
  }

  start("sandbox", work);
  return ending.promise;
}

class Answers {
  #memory!: SharedArrayBuffer;
  #undelivered?: Uint8Array;

  give(outcome: Outcome): void {
    this.#deliver(serialize({ value: outcome }));
  }

  moveTo(memory: SharedArrayBuffer): void {
    this.#memory = memory;
    if (this.#undelivered) this.#deliver(this.#undelivered);
  }

  #deliver(bytes: Uint8Array): void {
    const fits = HEADER_BYTES + bytes.length <= this.#memory.byteLength;
    this.#undelivered = fits ? undefined : bytes;
    if (fits) new Uint8Array(this.#memory).set(bytes, HEADER_BYTES);
    const size = new Int32Array(this.#memory, 0, 1);
    Atomics.store(size, 0, bytes.length);
    Atomics.notify(size, 0);
  }
}

function outcomeOf(name: CallName, args: unknown[], isDry: boolean): Outcome {
  try {
    return { result: resultOf(name, args as never[], isDry) };
  } catch (error) {
    const { name, message } = error as Error;
    return { failure: { name, message, code: errorCode(error) } };
  }
}

/** As plain data. */
function resultOf(name: CallName, args: never[], isDry: boolean): unknown {
  if (name === "follow") return follow(args[0], args[1]);
  if (name === "findProgram") return findProgram(args[0], args[1], args[2]);
  if (name === "runHelper") return helpers.runHelper(args[0], args[1]);
  if (name === "readDirSync") return isDry ? exactEntries(args[0]) : [...Deno.readDirSync(args[0])];
  if (isDry && !String(args[0]).isWellFormed()) rawCalls.extendDeno();
  if (name === "permissions.querySync") return { state: Deno.permissions.querySync(args[0]).state };
  const [holder, key] = holderOf(name);
  return holder[key](...args);
}

/** With the names that are not UTF-8 as they are, where that can be done. */
function exactEntries(directory: string): Deno.DirEntry[] {
  if (!rawNames.mayReadDirectly()) return [...Deno.readDirSync(directory)];
  const entries: Deno.DirEntry[] = [];
  listing.visitRawDirectory(directory, "", (name, isDirectory, isSymlink) => {
    entries.push({ name, isDirectory, isSymlink, isFile: !isDirectory && !isSymlink });
  });
  return entries;
}

/** Blocking waits, for where Lua cannot yield. Signals and the time limit still end them. */
import { supervisor } from "../engine/fiber.ts";
import { mayStartThread, startThread } from "../entry.ts";
import { ScriptError } from "../errors.ts";
import { sandbox } from "../permissions/hooks.ts";
import { pollSignals } from "../run/signals.ts";
import { run } from "../run/stop.ts";
import { BLOCK_BYTES, Cell, deserialize, type Request } from "./protocol.ts";

const POLL_MS = 20;
/** For the answers that need no job to finish, and for an aborted job. */
const PATIENCE_MS = 20_000;

let sidecar: Sidecar | undefined;

class Sidecar {
  readonly control = new Int32Array(new SharedArrayBuffer(Cell.Count * 4));
  readonly signals: Deno.Signal[] = [];
  readonly #worker = sandbox.mainThread?.startSidecar() ?? startSidecar();
  #answersDue = 0;

  constructor() {
    this.ask({ kind: "start", control: this.control });
  }

  send(request: Request): void {
    if (request.kind !== "abort" && request.kind !== "listen") this.#answersDue++;
    this.#worker.postMessage(request);
  }

  listen(signal: Deno.Signal): void {
    this.send({ kind: "listen", signal, cell: Cell.FirstSignal + this.signals.push(signal) - 1 });
  }

  ask(request: Request): void {
    this.send(request);
    if (!this.answeredWithin(PATIENCE_MS)) throw new ScriptError("Ward's helper thread does not answer");
  }

  answeredWithin(ms: number): boolean {
    Atomics.wait(this.control, Cell.Answers, this.#answersDue - 1, ms);
    return Atomics.load(this.control, Cell.Answers) === this.#answersDue;
  }
}

function startSidecar(): Worker {
  const worker = startThread("sidecar");
  worker.onerror = (event) => event.preventDefault();
  return worker;
}

/** False when Deno's own permission flags keep Ward from starting a thread. */
export function hasSidecar(): boolean {
  return sidecar !== undefined || sandbox.mainThread !== undefined || mayStartThread();
}

/**
 * Runs one of the library's blocking jobs to its end. If the run is stopped meanwhile, the job's signal aborts,
 * with the name of the signal that stopped it, if any, as the reason.
 */
export function blockOnJob<Result>(job: string, input: unknown): Result {
  const thread = sidecar ??= new Sidecar();
  // The job may announce itself at once, so the sidecar must already be counting signals.
  pollSignals();
  thread.send({ kind: "run", job, input });
  try {
    while (!thread.answeredWithin(POLL_MS)) supervisor.checkpoint(0, false);
  } catch (stop) {
    thread.send({ kind: "abort", reason: run.signal });
    thread.answeredWithin(PATIENCE_MS);
    throw stop;
  }
  const target = new Uint8Array(new SharedArrayBuffer(thread.control[Cell.SizeInBlocks] * BLOCK_BYTES));
  thread.ask({ kind: "copy", target });
  const answer = deserialize(target);
  if ("error" in answer) throw new ScriptError(answer.error);
  return answer.value as Result;
}

/** Returns once `performance.now()` has reached `time`. */
export function blockUntil(time: number): void {
  const never = new Int32Array(new SharedArrayBuffer(4));
  for (let left; (left = time - performance.now()) > 0;) {
    Atomics.wait(never, 0, 0, Math.min(left, POLL_MS));
    supervisor.checkpoint(0, false);
  }
}

/** How often each signal has arrived since it was first asked about here. */
export function signalCounts(signals: readonly Deno.Signal[]): number[] {
  if (!hasSidecar()) return [];
  const thread = sidecar ??= new Sidecar();
  return signals.map((signal) => {
    if (!thread.signals.includes(signal)) thread.listen(signal);
    return Atomics.load(thread.control, Cell.FirstSignal + thread.signals.indexOf(signal));
  });
}

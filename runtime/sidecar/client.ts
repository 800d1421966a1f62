/** The sidecar as Lua's thread sees it. It starts when it is first needed. */
import { ScriptError } from "../base/errors.ts";
import { sandbox } from "../base/sandbox.ts";
import { mayStartThread, startThread } from "../os/threads.ts";
import { Cell, type Request } from "./protocol.ts";

/** For the answers that need no job to finish, and for an aborted job. */
export const PATIENCE_MS = 20_000;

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

export function theSidecar(): Sidecar {
  return sidecar ??= new Sidecar();
}

/** False when Deno's own permission flags keep Ward from starting a thread. */
export function hasSidecar(): boolean {
  return sidecar !== undefined || sandbox.mainThread !== undefined || mayStartThread();
}

/** How often each signal has arrived since it was first asked about here. */
export function signalCounts(signals: readonly Deno.Signal[]): number[] {
  if (!hasSidecar()) return [];
  const thread = theSidecar();
  return signals.map((signal) => {
    if (!thread.signals.includes(signal)) thread.listen(signal);
    return Atomics.load(thread.control, Cell.FirstSignal + thread.signals.indexOf(signal));
  });
}

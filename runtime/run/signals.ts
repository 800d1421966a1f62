/** Listens for signals, runs the script's handlers, and ends the run for those that ask for it. */
import { sandbox } from "../base/sandbox.ts";
import { ignoredSignals } from "../os/ignored_signals.ts";
import { signalCounts } from "../sidecar/client.ts";
import { Task } from "../tasks/task.ts";
import { exitAtOnce, windDown } from "./exit.ts";
import {
  isInterrupted,
  noteEndingSignal,
  requestStop,
  run,
  type SignalName,
  SIGNALS,
  yieldRunTo,
} from "./state.ts";
import defer * as debuggerPort from "../deno/debugger.ts";
import defer * as orphans from "../os/orphans.ts";
import defer * as actions from "../os/signal_actions.ts";

/** A signal is counted by this thread and, while this thread is stuck, by the sidecar; it is delivered once. */
interface Tally {
  received: number;
  delivered: number;
  receivedBeforeSidecar?: number;
}

export const KEYBOARD_SIGNALS = ["INT", "QUIT"] as const;

const tallies = new Map<SignalName, Tally>();
/** Those that were ignored when Ward started, each with the way to catch it after all, until that is used. */
const inheritedAsIgnored = new Map<SignalName, (() => void) | undefined>();
/** While children have the keyboard's signals to themselves. */
let loan: { borrowers: number; undo: (() => void)[] } | undefined;
/** The task that runs the handlers for a Ctrl-C that ends only the chunk. */
let interrupting: Task | undefined;

export function listenForSignals(): void {
  const ignored = ignoredSignals();
  const names = ["INT", "TERM", "HUP", "QUIT", "USR1", "USR2"] as const;
  // The first listener makes Deno take over the first three, whichever signal it is for.
  names.forEach(listenFor);
  for (const name of names.filter((name) => ignored & 1 << SIGNALS[name] - 1)) {
    inheritedAsIgnored.set(name, actions.setSignalAction(SIGNALS[name], actions.SIG_IGN));
  }
  if (Deno.pid === 1 && !sandbox.mainThread) orphans.reapOrphans();
}

export function listenFor(name: SignalName): void {
  if (inheritedAsIgnored.get(name)) {
    inheritedAsIgnored.get(name)!();
    inheritedAsIgnored.set(name, undefined);
  }
  if (tallies.has(name)) return;
  const tally: Tally = { received: 0, delivered: 0 };
  try {
    Deno.addSignalListener(`SIG${name}`, () => deliverUpTo(++tally.received, name, tally));
    tallies.set(name, tally);
  } catch {
    // Windows has few of these signals.
  }
}

/** Ward takes no notice of Ctrl-C and Ctrl-\ until the returned function is called. */
export function lendKeyboard(): () => void {
  // Were it left to the listeners, one might be called only after the child has ended.
  const current = loan ??= {
    borrowers: 0,
    undo: KEYBOARD_SIGNALS.filter((name) => !inheritedAsIgnored.get(name)).map((name) =>
      actions.swallowSignal(SIGNALS[name])
    ),
  };
  current.borrowers++;
  return () => {
    if (--current.borrowers > 0) return;
    for (const undo of current.undo) undo();
    loan = undefined;
  };
}

/** Delivers signals while the event loop cannot. Returns whether one is ending the run. */
export function pollSignals(): boolean {
  const names = [...tallies.keys()];
  signalCounts(names.map((name) => `SIG${name}` as const)).forEach((count, index) => {
    const tally = tallies.get(names[index])!;
    tally.receivedBeforeSidecar ??= tally.received;
    deliverUpTo(tally.receivedBeforeSidecar + count, names[index], tally);
  });
  return run.signal !== undefined;
}

function deliverUpTo(count: number, name: SignalName, tally: Tally): void {
  while (tally.delivered < count) {
    tally.delivered++;
    if (!(loan && (name === "INT" || name === "QUIT"))) deliverSignal(name);
  }
}

/** Acts as if the signal had just arrived. */
export function deliverSignal(name: SignalName): void {
  if (name === "USR1") debuggerPort.closeDebuggerPort();
  const isHandled = run.callbacks?.handles(name);
  const isInterrupt = name === "INT" || name === "TERM";
  const endsRun = isInterrupt || (!isHandled && (name === "HUP" || name === "QUIT"));
  if (!isHandled && (!endsRun || inheritedAsIgnored.has(name))) return;
  const status = 128 + SIGNALS[name];
  const endsChunkOnly = name === "INT" && run.isInterruptible && !run.request &&
    (!run.signal || isInterrupted());
  // A second Ctrl-C gives up on the handlers of the first.
  if (endsChunkOnly && run.signal) return void interrupting?.cancel();
  const isRepeated = isInterrupt && run.signal !== undefined && !isInterrupted();
  if (endsRun) noteEndingSignal(`SIG${name}`);
  if (isRepeated) exitAtOnce(status);

  const task = new Task(function* () {
    if (isHandled) yield* run.callbacks!.runHandlers(name);
    if (endsRun && !endsChunkOnly) requestStop(status, "signal");
  }, { scopes: run.scopes.fork("outermost"), urgent: true });
  if (!endsRun) return;
  interrupting?.cancel();
  interrupting = endsChunkOnly ? task : undefined;
  if (!run.isCleaningUp) yieldRunTo(task);
  windDown(task.ended());
}

/** The script's signal handlers and shutdown callbacks, and their hand-over to the runtime. */
import {
  carriesStop,
  invoke,
  LuaError,
  type LuaFunction,
  type Output,
  type Steps,
} from "../../runtime/binding/mod.ts";
import {
  errorText,
  listenFor,
  noteFailedCleanUp,
  registerCallbacks,
  type ShutdownContext,
  type SignalName,
  SIGNALS,
} from "../../runtime/run/mod.ts";
import { logOwn, writeDiagnostic } from "../../runtime/stdio/mod.ts";

/** A number that is none of the known signals never fires. What is deferred is clean-up that must not fail. */
export type Occasion = SignalName | "shutdown" | "deferred" | "never";

const callbacks = new Map<number, { occasion: Occasion; fn: LuaFunction }>();
let lastId = 0;
let hasShutDown = false;
/** The callbacks still to run, oldest first. */
const pending: number[] = [];

registerCallbacks({ handles, runHandlers, takeShutdownCallbacks });

export function addCallback(occasion: Occasion, fn: LuaFunction): number {
  if (isSignal(occasion)) listenFor(occasion);
  callbacks.set(++lastId, { occasion, fn: fn.keep() });
  if (occasion === "deferred" && hasShutDown) pending.push(lastId);
  return lastId;
}

export function removeCallback(id: number): boolean {
  callbacks.get(id)?.fn.release();
  return callbacks.delete(id);
}

/** Newest first. There is one pass only, which nothing can join but a deferred function. */
export function* takeShutdownCallbacks(context: ShutdownContext): Iterable<() => Steps<void>> {
  if (!hasShutDown) idsFor("shutdown", "deferred").forEach((id) => pending.push(id));
  hasShutDown = true;
  while (pending.length > 0) {
    const id = pending.pop()!;
    yield () => call(id, { ...context });
  }
}

export function isSignal(name: string): name is SignalName {
  return Object.hasOwn(SIGNALS, name);
}

function handles(name?: SignalName): boolean {
  return callbacks.values().some(({ occasion }) => name ? occasion === name : isSignal(occasion));
}

function* runHandlers(name: SignalName): Steps<void> {
  for (const id of idsFor(name)) yield* call(id, { name, number: SIGNALS[name] });
}

function idsFor(...occasions: Occasion[]): number[] {
  return [...callbacks].filter(([, callback]) => occasions.includes(callback.occasion)).map(([id]) => id);
}

/** An earlier callback may have removed this one. An error in one must not keep the others from running. */
function* call(id: number, argument: Output): Steps<void> {
  const callback = callbacks.get(id);
  if (!callback) return;
  const { occasion, fn } = callback;
  try {
    yield* invoke(fn, occasion === "deferred" ? [] : [argument]);
  } catch (error) {
    if (!(error instanceof LuaError)) throw error;
    const message = yield* errorText(error.value);
    if (!carriesStop(message)) showFailure(occasion, message);
  }
}

function showFailure(occasion: Occasion, message: string): void {
  if (occasion === "deferred") {
    noteFailedCleanUp();
    return writeDiagnostic(`ward: a deferred function failed: ${message}`);
  }
  logOwn(
    "warn",
    `${occasion === "shutdown" ? "a shutdown callback" : `a handler for ${occasion}`} failed: ${message}`,
  );
}

/** The script's signal handlers and shutdown callbacks, and their hand-over to the runtime. */
import { invoke, LuaError, type LuaFunction, type Output, type Steps } from "../../runtime/binding/mod.ts";
import {
  listenFor,
  registerCallbacks,
  type ShutdownContext,
  type SignalName,
  SIGNALS,
} from "../../runtime/run/mod.ts";

/** A number that is none of the known signals never fires. */
export type Occasion = SignalName | "shutdown" | "never";

const callbacks = new Map<number, { occasion: Occasion; fn: LuaFunction }>();
let lastId = 0;
let hasShutDown = false;

registerCallbacks({ handles, runHandlers, takeShutdownCallbacks });

export function addCallback(occasion: Occasion, fn: LuaFunction): number {
  if (isSignal(occasion)) listenFor(occasion);
  callbacks.set(++lastId, { occasion, fn: fn.keep() });
  return lastId;
}

export function removeCallback(id: number): boolean {
  callbacks.get(id)?.fn.release();
  return callbacks.delete(id);
}

/** Newest first. There is one pass only. */
export function takeShutdownCallbacks(context: ShutdownContext): (() => Steps<void>)[] {
  const ids = hasShutDown ? [] : idsFor("shutdown").reverse();
  hasShutDown = true;
  return ids.map((id) => () => call(id, { ...context }));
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

function idsFor(occasion: Occasion): number[] {
  return [...callbacks].filter(([, callback]) => callback.occasion === occasion).map(([id]) => id);
}

/** An earlier callback may have removed this one. An error in one must not keep the others from running. */
function* call(id: number, argument: Output): Steps<void> {
  const callback = callbacks.get(id);
  try {
    if (callback) yield* invoke(callback.fn, [argument]);
  } catch (error) {
    if (!(error instanceof LuaError)) throw error;
  }
}

import { Status } from "../api.ts";
import { lua, type State, Tag } from "./core.ts";
import { closeLoops } from "./generic_for.ts";

/** Slots past the usable end, which fengari needs to call a metamethod or raise. */
const SPARE_SLOTS = 5;

/** Keeps a cell in every slot, so that calls and returns only move the top. */
export function resizeStack(L: State, size: number): void {
  const { stack } = L;
  while (stack.length < size) stack.push(new lua.TValue(Tag.Nil, null));
  stack.length = size;
  L.stack_last = size - SPARE_SLOTS;
}

/** Drops the calls in progress on `L`, and all of its stack from slot `top` up. */
export function abandonCalls(L: State, top: number): void {
  lua.luaF_close(L, top);
  L.top = top;
  L.ci = L.base_ci;
  L.status = Status.Ok;
  L.errorJmp = null;
  L.errfunc = L.nCcalls = 0;
  L.nny = 1;
}

/** Makes `L` dead. Returns the status that it or a `__close` failed with, if any, and leaves that error on its stack. */
export function closeThread(L: State): number {
  const { ci } = L;
  const failure = L.status === Status.Yield ? Status.Ok : L.status;
  const error = failure === Status.Ok ? lua.luaO_nilobject : L.stack[L.top - 1];
  abandonCalls(L, 1);
  L.stack[L.top++].setfrom(error);
  const status = closeLoops(L, ci) || failure;
  if (status === Status.Ok) L.top--;
  return status;
}

/** Returns the main thread to where it was before its outermost call. */
export function resetMainThread(L: State): void {
  let top = L.top;
  for (let call = L.ci; call.previous !== null; call = call.previous) top = call.funcOff;
  abandonCalls(L, top);
}

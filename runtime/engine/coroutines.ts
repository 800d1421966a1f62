/** The `coroutine` functions that hide tasks from the script: its coroutines never see a wait go by. */
import { concatBytes } from "../base/bytes.ts";
import { LuaType, Status, type Thread } from "./api.ts";
import { activeFiber, Continuation, suspend, threadsInUse } from "./fiber.ts";
import { raise, StackArguments } from "./stack_arguments.ts";
import { lua } from "./state.ts";

/** Each replacement has the stock function as its upvalue. */
export function installCoroutines(L: Thread): void {
  const functions = { resume, wrap, yield: yieldValues, status, close, running, isyieldable };
  lua.pushGlobals(L);
  lua.pushText(L, "coroutine");
  lua.rawGet(L, -2);
  for (const [name, fn] of Object.entries(functions)) {
    lua.pushText(L, name);
    lua.pushValue(L, -1);
    lua.rawGet(L, -3);
    lua.pushFunction(L, fn, 1);
    lua.rawSet(L, -3);
  }
  lua.setTop(L, -3);
}

/** Goes on with a `resume` or a wrapped call whose coroutine had to wait. */
export function continueResume(L: Thread, continuation: number): number {
  return transfer(L, lua.toThread(L, 1), 0, continuation);
}

function resume(L: Thread): number {
  checkArgument(L, "resume", LuaType.Thread);
  return enter(L, Continuation.Resume);
}

function wrap(L: Thread): number {
  checkArgument(L, "wrap", LuaType.Function);
  const coroutine = lua.newThread(L);
  lua.pushValue(L, 1);
  lua.xmove(L, coroutine, 1);
  lua.pushFunction(L, callWrapped, 1);
  return 1;
}

function callWrapped(L: Thread): number {
  lua.pushValue(L, lua.upvalueIndex(1));
  lua.insert(L, 1);
  return enter(L, Continuation.Wrap);
}

/** Resumes the coroutine at index 1 with the values above it. */
function enter(L: Thread, continuation: number): number {
  const coroutine = lua.toThread(L, 1);
  const count = lua.getTop(L) - 1;
  const state = stateOf(L, coroutine);
  if (state !== "suspended" || !lua.checkStack(coroutine, count)) {
    const which = state === "dead" ? "dead coroutine" : "non-suspended coroutine";
    lua.pushText(L, state === "suspended" ? "too many arguments to resume" : `cannot resume ${which}`);
    return fail(L, continuation);
  }
  lua.xmove(L, coroutine, count);
  activeFiber?.threads.push(coroutine);
  threadsInUse.add(coroutine);
  return transfer(L, coroutine, count, continuation);
}

function transfer(L: Thread, coroutine: Thread, argumentCount: number, continuation: number): number {
  const fiber = activeFiber;
  const barrier = lua.isYieldable(L) ? 0 : 1;
  if (fiber) fiber.barriers += barrier;
  const outcome = lua.resume(coroutine, L, argumentCount);
  if (fiber) fiber.barriers -= barrier;
  if (fiber?.isSuspending) suspend(L, continuation);
  fiber?.threads.pop();
  threadsInUse.delete(coroutine);

  if (outcome !== Status.Ok && outcome !== Status.Yield) {
    // One that was refused before it started has nothing to close, and closing would drop the message.
    if (continuation === Continuation.Wrap && lua.status(coroutine) === outcome) lua.closeThread(coroutine);
    lua.xmove(coroutine, L, 1);
    return fail(L, continuation);
  }
  const count = lua.resumedCount(coroutine);
  if (!lua.checkStack(L, count + 1)) {
    lua.setTop(coroutine, -count - 1);
    lua.pushText(L, "too many results to resume");
    return fail(L, continuation);
  }
  if (continuation === Continuation.Resume) lua.pushBoolean(L, true);
  lua.xmove(coroutine, L, count);
  return continuation === Continuation.Resume ? count + 1 : count;
}

/** Reports the error on top of the stack as `resume` or a wrapped call does. */
function fail(L: Thread, continuation: number): number {
  if (continuation === Continuation.Resume) {
    lua.pushBoolean(L, false);
    lua.insert(L, -2);
    return 2;
  }
  const caller = lua.frame(L, 1);
  if (lua.type(L, -1) === LuaType.String && caller && caller.line >= 0) {
    lua.pushBytes(L, concatBytes([`${caller.source}:${caller.line}: `, lua.toBytes(L, -1)]));
  }
  return lua.error(L);
}

function yieldValues(L: Thread): number {
  if (isTaskThread(L)) raise(L, "attempt to yield from outside a coroutine");
  return lua.yield(L, lua.getTop(L), 0);
}

function status(L: Thread): number {
  checkArgument(L, "status", LuaType.Thread);
  lua.pushText(L, stateOf(L, lua.toThread(L, 1)));
  return 1;
}

function close(L: Thread): number {
  checkArgument(L, "close", LuaType.Thread);
  const coroutine = lua.toThread(L, 1);
  const state = stateOf(L, coroutine);
  if (state === "running" || state === "normal") raise(L, `cannot close a ${state} coroutine`);
  const isClean = lua.closeThread(coroutine) === Status.Ok;
  lua.pushBoolean(L, isClean);
  if (isClean) return 1;
  lua.xmove(coroutine, L, 1);
  return 2;
}

function running(L: Thread): number {
  lua.pushValue(L, lua.upvalueIndex(1));
  lua.pcall(L, 0, 0, Continuation.Callback);
  lua.setTop(L, -2);
  lua.pushBoolean(L, isTaskThread(L));
  return 2;
}

function isyieldable(L: Thread): number {
  const isGiven = lua.type(L, 1) > LuaType.Nil;
  if (isGiven) checkArgument(L, "isyieldable", LuaType.Thread);
  const thread = isGiven ? lua.toThread(L, 1) : L;
  // Only a call in progress can forbid yielding, but fengari says no for every thread at rest.
  const isAtRest = lua.status(thread) !== Status.Ok || !lua.frame(thread, 0);
  lua.pushBoolean(L, !isTaskThread(thread) && (isAtRest || lua.isYieldable(thread)));
  return 1;
}

/** To the script, a task's own thread is the main one. */
function isTaskThread(thread: Thread): boolean {
  return activeFiber?.threads[0] === thread;
}

function stateOf(L: Thread, coroutine: Thread): "running" | "normal" | "suspended" | "dead" {
  if (coroutine === L) return "running";
  if (threadsInUse.has(coroutine) || coroutine === lua.mainThread) return "normal";
  const state = lua.status(coroutine);
  if (state === Status.Yield) return "suspended";
  if (state !== Status.Ok) return "dead";
  if (lua.frame(coroutine, 0)) return "normal";
  return lua.getTop(coroutine) > 0 ? "suspended" : "dead";
}

function checkArgument(L: Thread, name: string, expected: number): void {
  new StackArguments(L, name).check(1, expected, expected === LuaType.Thread ? "coroutine" : "function");
}

/** The one Lua state of this process, and the thread that host code is working on. */
import type { LuaApi, Thread } from "./api.ts";

export let lua: LuaApi;

/** The thread whose host function is running; the main thread between tasks. */
export let running: Thread;

export function setEngine(engine: LuaApi): void {
  lua = engine;
  running = engine.mainThread;
}

export function setRunning(thread: Thread): void {
  running = thread;
}

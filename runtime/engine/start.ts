/** Chooses an engine, loads that one alone, and connects it to the rest of this folder. */
import { type EngineHost, type EngineName, type LuaApi, Status } from "./api.ts";
import { noteCollected } from "./collected.ts";
import { pop } from "./convert.ts";
import { continueResume, installCoroutines } from "./coroutines.ts";
import { installExtraLibraries } from "./extra_libraries.ts";
import { activeFiber, Continuation, setSupervisor, type Supervisor, supervisor } from "./fiber.ts";
import { defineHandle } from "./handles.ts";
import { continueHostCall, HostCall } from "./host_calls.ts";
import { raisedText } from "./raising.ts";
import type { LuaFunction } from "./refs.ts";
import { lua, setEngine } from "./state.ts";

export type EngineChoice = EngineName | "auto";

const host: EngineHost = {
  collected: noteCollected,

  continueCall(L, status, context) {
    if (context === Continuation.Resume || context === Continuation.Wrap) return continueResume(L, context);
    return continueHostCall(L, status, context === Continuation.Callback);
  },

  checkpoint(L, instructions, canYield) {
    const fiber = activeFiber;
    if (!fiber) return false;
    try {
      const canPause = canYield && fiber.barriers === 0 && lua.isYieldable(L);
      return fiber.isSuspending = supervisor.checkpoint(instructions, canPause);
    } catch (thrown) {
      if (lua.isUnwinding(thrown)) throw thrown;
      lua.checkStack(L, 2);
      lua.pushText(L, raisedText(thrown, L));
    }
    return lua.error(L);
  },
};

export interface Entry {
  source: Uint8Array;
  name: string;
}

/**
 * `auto` is fengari, unless only Lua 5.4 can compile `entry`, or a literal in it tells of 64-bit arithmetic, which
 * is much faster there. Returns `entry` if the choice has compiled it.
 */
export async function startEngine(
  choice: EngineChoice,
  supervisor: Supervisor,
  entry?: Entry,
): Promise<LuaFunction | undefined> {
  let engine = await createEngine(choice === "auto" ? "fengari" : choice);
  const status = choice === "auto" && entry
    ? engine.load(engine.mainThread, entry.source, entry.name)
    : undefined;
  // A chunk that neither compiles also goes to 5.4, whose message points at the real mistake.
  const isCompiled = status === Status.Ok && !engine.hasReadWideLiteral?.();
  if (status !== undefined && !isCompiled) engine = await createEngine("lua54");
  setEngine(engine);
  const compiled = isCompiled ? (pop() as LuaFunction).keep() : undefined;
  setSupervisor(supervisor);
  defineHandle(HostCall, { name: "call" });
  installCoroutines(engine.mainThread);
  installExtraLibraries(engine.mainThread);
  return compiled;
}

async function createEngine(name: EngineName): Promise<LuaApi> {
  const module = name === "fengari" ? await import("./fengari/mod.ts") : await import("./lua54/mod.ts");
  return module.createEngine(host);
}

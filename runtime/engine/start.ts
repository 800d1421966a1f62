/** Chooses an engine, loads that one alone, and connects it to the rest of this folder. */
import { describeError } from "../errors.ts";
import { type EngineHost, type EngineName, type LuaApi, Status } from "./api.ts";
import { continueResume, installCoroutines } from "./coroutines.ts";
import { activeFiber, Continuation, setSupervisor, type Supervisor, supervisor } from "./fiber.ts";
import { defineHandle } from "./handles.ts";
import { continueHostCall, HostCall } from "./host_calls.ts";
import { positioned } from "./position.ts";
import { lua, setEngine } from "./state.ts";

export type EngineChoice = EngineName | "auto";

const host: EngineHost = {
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
      lua.pushText(L, positioned(describeError(thrown), L));
    }
    return lua.error(L);
  },
};

/** `auto` is fengari, unless only Lua 5.4 can compile `entry`. */
export async function startEngine(choice: EngineChoice, supervisor: Supervisor, entry?: Uint8Array) {
  let engine = await createEngine(choice === "auto" ? "fengari" : choice);
  // A chunk that neither compiles also goes to 5.4, whose message points at the real mistake.
  if (choice === "auto" && entry && !compiles(engine, entry)) engine = await createEngine("lua54");
  setEngine(engine);
  setSupervisor(supervisor);
  defineHandle(HostCall, { name: "call" });
  installCoroutines(engine.mainThread);
}

async function createEngine(name: EngineName): Promise<LuaApi> {
  const module = name === "fengari" ? await import("./fengari/mod.ts") : await import("./lua54/mod.ts");
  return module.createEngine(host);
}

function compiles(engine: LuaApi, source: Uint8Array): boolean {
  const status = engine.load(engine.mainThread, source, "=entry");
  engine.setTop(engine.mainThread, -2);
  return status === Status.Ok;
}

import { decodeLossy, encode } from "../../../runtime/base/bytes.ts";
import { type LuaApi, Status, type Thread } from "../../../runtime/engine/api.ts";
import { createEngine } from "../../../runtime/engine/fengari/mod.ts";

export interface Options {
  interval?: number;
  checkpoint?(event: { lua: LuaApi; L: Thread; instructions: number; canYield: boolean }): boolean;
}

/** Runs `source` on a new engine with nothing of Ward above it. Gives its result, or `error: ` and its error. */
export function run(source: string, { interval = 0, checkpoint }: Options = {}): string {
  const lua: LuaApi = createEngine({
    continueCall: () => 0,
    checkpoint: (L, instructions, canYield) => checkpoint?.({ lua, L, instructions, canYield }) ?? false,
  });
  lua.countInstructions(interval);
  const L = lua.newThread(lua.mainThread);
  let status = lua.load(L, encode(source), "=test") || Status.Yield;
  while (status === Status.Yield) status = lua.resume(L, undefined, 0);
  return (status === Status.Ok ? "" : "error: ") + decodeLossy(lua.toDisplay(L, -1));
}

/** The engine with nothing of Ward above it. */

import {
  type EngineHost,
  type LuaApi,
  LuaType,
  type StackFunction,
  Status,
  type Thread,
} from "../../../runtime/engine/api.ts";
import { createEngine } from "../../../runtime/engine/lua54/mod.ts";

export class BareEngine {
  checkpoint: EngineHost["checkpoint"] = () => false;
  readonly lua: LuaApi = createEngine({
    continueCall: (L) => this.lua.getTop(L),
    checkpoint: (L, instructions, canYield) => this.checkpoint(L, instructions, canYield),
  });
  readonly main = this.lua.mainThread;

  define(name: string, fn: StackFunction): void {
    const { lua, main } = this;
    lua.pushGlobals(main);
    lua.pushText(main, name);
    lua.pushFunction(main, fn, 0);
    lua.rawSet(main, -3);
    lua.setTop(main, -2);
  }

  /** A new thread, anchored on the main one, that is ready to run `source`. */
  start(source: string): Thread {
    this.lua.checkStack(this.main, 2);
    const L = this.lua.newThread(this.main);
    if (this.lua.load(L, new TextEncoder().encode(source), "=test") !== Status.Ok) {
      throw new Error(this.top(L));
    }
    return L;
  }

  /** Resumes `L` until it ends. Returns its last result, or `error: ` and its error. */
  finish(L: Thread): string {
    let status;
    do status = this.lua.resume(L, undefined, 0); while (status === Status.Yield);
    if (status !== Status.Ok) return `error: ${this.top(L)}`;
    return this.lua.getTop(L) === 0 ? "" : this.top(L);
  }

  run(source: string): string {
    const result = this.finish(this.start(source));
    this.lua.setTop(this.main, -2);
    return result;
  }

  top(L: Thread): string {
    const isString = this.lua.type(L, -1) === LuaType.String;
    return new TextDecoder().decode(isString ? this.lua.toBytes(L, -1) : this.lua.toDisplay(L, -1));
  }

  raise(L: Thread, message: string): never {
    this.lua.pushText(L, message);
    return this.lua.error(L);
  }
}

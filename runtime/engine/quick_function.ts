/** Host functions with a shortcut for their commonest case, which costs a fraction of a full host call. */
import { LuaType, type Thread } from "./api.ts";
import { noteCollected, releaseKept } from "./collected.ts";
import { push, read } from "./convert.ts";
import { type HostFunction, NamedFunction } from "./host_calls.ts";
import { lua, running, setRunning } from "./state.ts";
import type { Output, Value } from "./values.ts";

/** The arguments of a call, counted from 1, as far as they can be read without making a reference. */
export interface QuickArguments {
  count(): number;
  /** The instance behind a handle. */
  object(position: number): object | undefined;
  /** A string or a number. */
  scalar(position: number): Value;
}

export const FIRST_ARGUMENT: unique symbol = Symbol("first argument");

/** Gives the call's one result, or undefined to leave the call to the full function. It cannot wait. */
export type Shortcut = (args: QuickArguments) => Output | typeof FIRST_ARGUMENT;

const quickArguments: QuickArguments = {
  count: () => lua.getTop(running),
  object: (position) =>
    lua.type(running, position) === LuaType.Userdata ? lua.toObject(running, position) : undefined,
  scalar(position) {
    const type = lua.type(running, position);
    return type === LuaType.String || type === LuaType.Number ? read(position) : undefined;
  },
};

export class QuickFunction extends NamedFunction {
  constructor(name: string, body: HostFunction, readonly shortcut: Shortcut) {
    super(name, body);
  }

  override enter(L: Thread): number {
    const outer = running;
    setRunning(L);
    try {
      const result = this.shortcut(quickArguments);
      if (result instanceof Uint8Array) lua.pushBytes(L, result);
      else if (result === FIRST_ARGUMENT) lua.pushValue(L, 1);
      else if (result !== undefined) push(result);
      if (result !== undefined) return 1;
    } catch (thrown) {
      if (lua.isUnwinding(thrown)) throw thrown;
      return new NamedFunction(this.name, () => {
        throw thrown;
      }).enter(L);
    } finally {
      setRunning(outer);
    }
    return super.enter(L);
  }
}

/** Runs `action`, which must not throw, as the next host call that takes no shortcut begins. */
export function beforeNextHostCall(action: () => void): void {
  noteCollected({ [releaseKept]: action });
}

import { Status } from "./api.ts";
import { pop, push } from "./convert.ts";
import type { LuaFunction } from "./refs.ts";
import { lua, running } from "./state.ts";
import type { Output } from "./values.ts";

/** The chunk as a function, or the message of its syntax error. `environment` replaces its `_ENV`. */
export function compile(
  source: Uint8Array,
  chunkName: string,
  environment?: { value: Output },
): LuaFunction | Uint8Array {
  if (lua.load(running, source, chunkName) === Status.Ok && environment) {
    push(environment.value);
    lua.setChunkEnvironment(running, -2);
  }
  return pop() as LuaFunction | Uint8Array;
}

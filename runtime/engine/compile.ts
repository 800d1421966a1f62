import { encode } from "../base/bytes.ts";
import { Status } from "./api.ts";
import { pop, push } from "./convert.ts";
import { embeddedChunkName } from "./position.ts";
import defer * as precompiled from "./precompiled_index.ts";
import type { LuaFunction } from "./refs.ts";
import { lua, running } from "./state.ts";
import { LuaError } from "./steps.ts";
import type { Output } from "./values.ts";

type Environment = { value: Output };

/** The chunk as a function, or the message of its syntax error. `environment` replaces its `_ENV`. */
export function compile(
  source: Uint8Array,
  chunkName: string,
  environment?: Environment,
): LuaFunction | Uint8Array {
  return lua.load(running, source, chunkName) === Status.Ok ? popChunk(environment) : pop() as Uint8Array;
}

/** For Lua that ships inside Ward. `path` is that of its file in the checkout. */
export function compileEmbedded(
  file: { path: string; source: string },
  environment?: Environment,
): LuaFunction {
  const name = embeddedChunkName(file.path);
  const compiled = lua.pushPrecompiled && (precompiled as Record<string, string>)[file.path];
  if (compiled) lua.pushPrecompiled!(running, compiled, name);
  else if (lua.load(running, encode(file.source), name) !== Status.Ok) throw new LuaError(pop());
  return popChunk(environment);
}

function popChunk(environment?: Environment): LuaFunction {
  if (environment) {
    push(environment.value);
    lua.setChunkEnvironment(running, -2);
  }
  return pop() as LuaFunction;
}

/** All that a module needs to talk to Lua. */
export { Argument, PathLike } from "./argument.ts";
export type { ModuleDefinition } from "./module.ts";
export { releaseKept } from "../engine/collected.ts";
export { display, toValue, typeOf } from "../engine/convert.ts";
export { canSuspend } from "../engine/fiber.ts";
export { defineHandle, type Method } from "../engine/handles.ts";
export { type HostFunction, type HostResult, NamedFunction } from "../engine/host_calls.ts";
export { scriptFrame, scriptPosition } from "../engine/position.ts";
export { handOver, keep, LuaFunction, LuaRef, LuaTable, LuaUserdata, release } from "../engine/refs.ts";
export { invoke, LuaError, type Steps } from "../engine/steps.ts";
export {
  Float,
  float,
  HandleWithFields,
  Multiple,
  multiple,
  NOTHING,
  type Output,
  TableWithMetatable,
  type Value,
} from "../engine/values.ts";
export { PlainError, ScriptError } from "../errors.ts";

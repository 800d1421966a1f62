/** All that a module needs to talk to Lua. */
export { PlainError, ScriptError } from "../base/errors.ts";
export { Argument, PathLike } from "../engine/argument.ts";
export { releaseKept } from "../engine/collected.ts";
export { display, globals, registry, toValue, typeOf } from "../engine/convert.ts";
export { type Cursor, walk } from "../engine/cursor.ts";
export { canSuspend } from "../engine/fiber.ts";
export { defineHandle, type Method } from "../engine/handles.ts";
export { type HostFunction, type HostResult, NamedFunction } from "../engine/host_calls.ts";
export { callerFrame, scriptFrame, scriptPosition } from "../engine/position.ts";
export { carriesStop } from "../engine/raising.ts";
export { handOver, keep, LuaFunction, LuaRef, LuaTable, LuaUserdata, release } from "../engine/refs.ts";
export { invoke, isSteps, LuaError, type Steps, SUSPEND } from "../engine/steps.ts";
export { restoringStack, TableBuilder } from "../engine/table_builder.ts";
export * from "../engine/values.ts";
export { defineGuard, GuardHandle } from "./guard.ts";
export type { Library, ModuleDefinition } from "./module.ts";
export { type Signature, warnOfUnknownOptions } from "./signature.ts";
export { warnOnce, warnOnceAsWorded } from "./warning.ts";

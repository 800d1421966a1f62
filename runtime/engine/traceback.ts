/** Records where an error in a callback was raised, before the stack that shows it is gone. */
import { startsWithBytes } from "../base/bytes.ts";
import { LuaType, type Thread } from "./api.ts";
import { pop } from "./convert.ts";
import { LuaRef } from "./refs.ts";
import { lua, running } from "./state.ts";
import type { LuaError } from "./steps.ts";

let handler: LuaRef | undefined;
let recorded: string | undefined;
let rethrown: LuaError | undefined;

export function pushTracebackHandler(): void {
  if (!handler) {
    lua.pushFunction(running, record, 0);
    handler = (pop() as LuaRef).keep();
  }
  handler.push();
}

export function takeTraceback(): string | undefined {
  const traceback = recorded;
  recorded = undefined;
  return traceback;
}

/** An error that is raised again keeps the traceback of its first raise, which is the deeper one. */
export function noteRethrow(error: LuaError): void {
  rethrown = error;
}

function record(L: Thread): number {
  recorded = (isRethrown(L) ? rethrown?.traceback : undefined) ?? lua.traceback(L, L, 1);
  rethrown = undefined;
  return 1;
}

/** A script's `pcall` may have caught the noted error long ago, so the values are compared. */
function isRethrown(L: Thread): boolean {
  const value = rethrown?.value;
  const type = lua.type(L, 1);
  if (value instanceof LuaRef) return type >= LuaType.Table && lua.identity(L, 1) === value.identity;
  if (!(value instanceof Uint8Array) || type !== LuaType.String) return false;
  const raised = lua.toBytes(L, 1);
  return raised.length === value.length && startsWithBytes(raised, value);
}

import { Status } from "../api.ts";
import { FREE_SLOTS, lua, type State } from "./core.ts";
import { bytesToText, fromText, fromUnicode, setString, textOf, textToBytes } from "./values/string.ts";

/** What fengari throws to leave a protected call. */
export class Unwinding {
  status: number = Status.Ok;
  constructor(readonly previous: Unwinding | null) {}
}

/** Pushes `message` after the position of the function at `level`. */
function pushLocated(L: State, level: number, message: string): void {
  lua.luaL_where(L, level);
  const position = L.stack[L.top - 1];
  setString(position, fromText(textOf(position) + message));
}

/** Raises from a library function, at its caller's line. `message` has one character per byte. */
export function raise(L: State, message: string): never {
  pushLocated(L, 1, message);
  return lua.lua_error(L);
}

/** Raises from an operator, at the running line. `format` takes `%%` for a percent sign. */
export function raiseInOperation(L: State, format: string): never {
  return lua.luaG_runerror(L, textToBytes(format));
}

export function raiseForArgument(L: State, index: number, message: string): never {
  return lua.luaL_argerror(L, index, textToBytes(message));
}

/** Pushes the Lua error that stands for a JavaScript exception. */
export function pushThrown(L: State, thrown: unknown): void {
  lua.luaD_checkstack(L, FREE_SLOTS);
  if (thrown instanceof RangeError && !thrown.message.includes("call stack")) {
    return lua.pushsvalue2s(L, fromText("not enough memory"));
  }
  const message = thrown instanceof RangeError
    ? "stack overflow"
    : thrown instanceof Error
    ? thrown.message
    : String(thrown);
  pushLocated(L, isRunningLua(L) ? 0 : 1, bytesToText(fromUnicode(message).getstr()));
}

function isRunningLua(L: State): boolean {
  const LUA_FUNCTION_FLAG = 2;
  return (L.ci.callstatus & LUA_FUNCTION_FLAG) !== 0;
}

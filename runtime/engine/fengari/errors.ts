import { Status } from "../api.ts";
import { FREE_SLOTS, lua, type State } from "./core.ts";
import { fromText, fromUnicode, setString, textOf, textToBytes } from "./values/string.ts";

/** A flag in `callstatus`. */
const RUNS_LUA = 2;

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
  const level = L.ci.callstatus & RUNS_LUA ? 0 : 1;
  pushLocated(L, level, fromUnicode(describe(thrown)).text());
}

function describe(thrown: unknown): string {
  if (!(thrown instanceof RangeError)) return thrown instanceof Error ? thrown.message : String(thrown);
  if (thrown.message.includes("call stack")) return "stack overflow";
  if (!thrown.message.includes("string length")) return "not enough memory";
  return "not enough memory (this engine's strings end at 512 MiB; pass --engine lua54 for more)";
}

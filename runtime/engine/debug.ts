/**
 * The part of `debug` that cannot reach into Ward: no hooks, locals, upvalues or registry, no metatable of a
 * handle, and from the stack only the script's own functions.
 */
import { concatBytes, decodeLossy } from "../base/bytes.ts";
import { type FunctionInfo, LuaType, type Thread } from "./api.ts";
import { pushVisibleMetatable } from "./missing_fields.ts";
import { isEmbeddedChunk } from "./position.ts";
import { StackArguments } from "./stack_arguments.ts";
import { lua } from "./state.ts";

/** The fields of `getinfo`'s result, by the letter that asks for them. */
const FIELDS: Record<string, readonly (keyof FunctionInfo | "func" | "activelines")[] | undefined> = {
  S: ["source", "short_src", "linedefined", "lastlinedefined", "what"],
  l: ["currentline"],
  u: ["nups", "nparams", "isvararg"],
  n: ["name", "namewhat"],
  r: ["ftransfer", "ntransfer"],
  t: ["istailcall"],
  f: ["func"],
  L: ["activelines"],
};
/** Deeper than any stack, and within a C `int`. */
const DEEPEST = 2 ** 30;

/** The thread that a call is about, and the index of the argument after it. */
function subject(L: Thread): [thread: Thread, first: number] {
  return lua.type(L, 1) === LuaType.Thread ? [lua.toThread(L, 1), 2] : [L, 1];
}

function levelAt(args: StackArguments, index: number): number {
  const level = args.integer(index);
  return level < 0 || level > DEEPEST ? DEEPEST : level;
}

function isText(L: Thread, index: number): boolean {
  return lua.type(L, index) === LuaType.String || lua.type(L, index) === LuaType.Number;
}

export function traceback(L: Thread): number {
  const args = new StackArguments(L, "traceback");
  const [thread, message] = subject(L);
  if (!args.isNil(message) && !isText(L, message)) {
    lua.pushValue(L, message);
    return 1;
  }
  const heading = args.isNil(message) ? [] : [lua.toBytes(L, message), "\n"];
  const level = args.isNil(message + 1) ? Number(thread === L) : levelAt(args, message + 1);
  lua.pushBytes(L, concatBytes([...heading, lua.traceback(L, thread, level)]));
  return 1;
}

export function getinfo(L: Thread): number {
  const args = new StackArguments(L, "getinfo");
  const [thread, target] = subject(L);
  if (!args.isNil(target + 1) && !isText(L, target + 1)) args.expected(target + 1, "string");
  const letters = args.isNil(target + 1) ? "flnSrtu" : decodeLossy(lua.toBytes(L, target + 1));
  const isGiven = lua.type(L, target) === LuaType.Function;
  if (isGiven) lua.pushValue(L, target);
  const info = lua.getInfo(L, isGiven ? undefined : { thread, level: levelAt(args, target) });
  if (!info) {
    lua.pushNil(L);
    return 1;
  }
  const lines = lua.getTop(L);
  const mayShow = isGiven || (info.what !== "C" && !isEmbeddedChunk(info.source));
  lua.createTable(L, 0, 0);
  for (const letter of letters) {
    for (const field of FIELDS[letter] ?? args.fail(target + 1, "invalid option")) {
      if (field === "func" && !mayShow) continue;
      lua.pushText(L, field);
      if (field === "func") lua.pushValue(L, lines - 1);
      else if (field === "activelines") lua.pushValue(L, lines);
      else pushFact(L, info[field]);
      lua.rawSet(L, -3);
    }
  }
  return 1;
}

function pushFact(L: Thread, fact: FunctionInfo[keyof FunctionInfo]): void {
  if (typeof fact === "string") lua.pushText(L, fact);
  else if (typeof fact === "number") lua.pushInteger(L, fact);
  else if (typeof fact === "boolean") lua.pushBoolean(L, fact);
  else lua.pushNil(L);
}

export function getmetatable(L: Thread): number {
  if (lua.getTop(L) === 0) new StackArguments(L, "getmetatable").fail(1, "value expected");
  if (lua.type(L, 1) === LuaType.Userdata || !pushVisibleMetatable(L)) lua.pushNil(L);
  return 1;
}

export function setmetatable(L: Thread): number {
  const args = new StackArguments(L, "setmetatable");
  if (lua.type(L, 2) !== LuaType.Nil) args.check(2, LuaType.Table, "nil or table");
  if (lua.type(L, 1) === LuaType.Userdata) args.fail(1, "cannot change the metatable of a Ward object");
  lua.setTop(L, 2);
  lua.setMetatable(L, 1);
  return 1;
}

/** No hook is ever set. This and `sethook` are for libraries that turn hooks off for a while, as Penlight does. */
export function gethook(L: Thread): number {
  lua.pushNil(L);
  return 1;
}

export function sethook(L: Thread): number {
  const args = new StackArguments(L, "sethook");
  const [, hook] = subject(L);
  if (!args.isNil(hook)) args.fail(hook, "Ward has no hooks; see 'ward run --help' for its limits");
  return 0;
}

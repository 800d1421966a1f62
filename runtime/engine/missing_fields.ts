/**
 * Adds the nearest name to the error for calling a field that a module or a handle lacks.
 *
 * Reading the field must give nil, and Lua's error for calling that does not say whose field it was. So the
 * owner notes each miss, and the first miss gives nil a `__call`, which raises Lua's message with the hint.
 * `getmetatable` shows neither the modules' metatable nor that of nil.
 */
import { decodeLossy, encode } from "../base/bytes.ts";
import { didYouMean } from "../base/suggest.ts";
import { type Frame, type FunctionInfo, LuaType, type StackFunction, type Thread } from "./api.ts";
import { globals, pop, toValue } from "./convert.ts";
import { scriptFrame } from "./position.ts";
import type { LuaTable } from "./refs.ts";
import { StackArguments } from "./stack_arguments.ts";
import { lua, running } from "./state.ts";
import { LuaError } from "./steps.ts";
import type { Value } from "./values.ts";

export interface Owner {
  readonly name: string;
  fieldNames(): string[];
}

interface Miss {
  owner: Owner;
  key: string;
  /** Unknown once it has been repeated, as in a loop, where finding the place would cost the most. */
  place: Frame | undefined;
}

/** A call's arguments are evaluated after its field is read, and may miss fields too. */
const MAX_MISSES = 8;

/** Newest last. */
const misses: Miss[] = [];
const modules = new Map<unknown, Owner>();
let ofModules: LuaTable;
let ofNil: LuaTable;

export function installMissingFields(): void {
  ofModules = (toValue({}) as LuaTable).keep();
  ofModules.set("__index", stackFunction(indexModule));
  ofNil = (toValue({ __call: callNil }) as LuaTable).keep();
  lua.pushText(running, "__metatable");
  globals().set("getmetatable", stackFunction(getmetatable, 1));
}

/** Has `table`, which must last for the whole run, note the fields that it lacks. It loses its metatable. */
export function noteMissesOf(table: LuaTable, name: string): void {
  const kept = table.keep();
  modules.set(kept.identity, { name, fieldNames: () => textKeys(kept) });
  kept.metatable = ofModules;
}

/** For an `__index` that has found nothing under its key. It leaves the stack as it is. */
export function noteMiss(L: Thread, owner: Owner, key: string): void {
  const earlier = misses.find((miss) => miss.owner === owner && miss.key === key);
  if (earlier) return earlier.place = undefined;
  if (misses.length === 0) {
    const top = lua.getTop(L);
    lua.pushNil(L);
    if (!lua.getMetatable(L, -1)) {
      ofNil.push(L);
      lua.setMetatable(L, -2);
    }
    lua.setTop(L, top);
  }
  if (misses.push({ owner, key, place: scriptFrame(L) }) > MAX_MISSES) misses.shift();
}

/** Pushes the metatable of the first argument, unless it has none that a script may see. */
export function pushVisibleMetatable(L: Thread): boolean {
  if (!lua.getMetatable(L, 1)) return false;
  const identity = lua.identity(L, -1);
  return identity !== ofModules.identity && identity !== ofNil.identity;
}

export function textKeys(table: LuaTable): string[] {
  return table.entries().flatMap(([key]) => key instanceof Uint8Array ? decodeLossy(key) : []).sort();
}

function stackFunction(fn: StackFunction, upvalues = 0): Value {
  lua.pushFunction(running, fn, upvalues);
  return pop();
}

function getmetatable(L: Thread): number {
  if (lua.getTop(L) === 0) new StackArguments(L, "getmetatable").fail(1, "value expected");
  if (!pushVisibleMetatable(L)) return (lua.pushNil(L), 1);
  lua.pushValue(L, lua.upvalueIndex(1));
  lua.rawGet(L, -2);
  if (lua.type(L, -1) === LuaType.Nil) lua.setTop(L, -2);
  return 1;
}

function indexModule(L: Thread): number {
  const owner = modules.get(lua.identity(L, 1));
  if (owner && lua.type(L, 2) === LuaType.String) noteMiss(L, owner, decodeLossy(lua.toBytes(L, 2)));
  return 0;
}

function callNil(): never {
  const caller = lua.frame(running, 1);
  const called = lua.getInfo(running, { thread: running, level: 0 })!;
  const place = caller && caller.line >= 0 ? `${caller.source}:${caller.line}: ` : "";
  const details = caller && called.name
    ? ` (${called.namewhat} '${called.name}')${hint(called, caller)}`
    : "";
  throw new LuaError(encode(`${place}attempt to call a nil value${details}`));
}

function hint({ name, namewhat }: FunctionInfo, caller: Frame): string {
  const isField = namewhat === "field" || namewhat === "method";
  // A call that spans lines is placed at its first.
  const isPartOfCall = ({ place }: Miss) =>
    !place || (place.chunk === caller.chunk && place.line >= caller.line);
  const named = misses.findLast((miss) => miss.key === name && (!isField || isPartOfCall(miss)));
  // A variable may hold what a field of any name gave.
  const miss = named ?? (namewhat === "local" || namewhat === "upvalue" ? misses.at(-1) : undefined);
  if (!miss) return "";
  misses.splice(misses.indexOf(miss), 1);
  const { key, owner } = miss;
  const question = didYouMean(key, owner.fieldNames());
  return question && !isField ? `; ${owner.name} has no '${key}'${question}` : question;
}

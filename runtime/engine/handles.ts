/** Shows instances of host classes to Lua as read-only userdata. */
import { decodeLossy } from "../base/bytes.ts";
import { PlainError } from "../base/errors.ts";
import { LuaType, type Thread } from "./api.ts";
import type { Argument } from "./argument.ts";
import { pop, push } from "./convert.ts";
import { type HostFunction, type HostResult, NamedFunction } from "./host_calls.ts";
import { noteMiss, type Owner } from "./missing_fields.ts";
import type { LuaTable, LuaUserdata } from "./refs.ts";
import { lua, running } from "./state.ts";
import type { Output } from "./values.ts";

// deno-lint-ignore no-explicit-any -- any constructor's parameters must fit
export type Class<T> = abstract new (...parameters: any[]) => T;

/** Argument #1 of a method is the first after `self`. */
export type Method<T> = (self: T, ...args: Argument[]) => HostResult;

export interface HandleType<T = object> {
  /** Shown in errors, and by `tostring` as `Name()` unless `display` is given. */
  name: string;
  /** A string in place of a method makes a getter for that field of a `HandleWithFields`. */
  methods?: Record<string, Method<T> | string>;
  fields?: Record<string, (self: T) => Output>;
  display?: (self: T) => string;
  call?: Method<T>;
  /** Other metamethods, by name. Either operand may be the handle. `==` compares the instances by default. */
  operators?: Record<string, HostFunction>;
}

export const handleTypes: Map<unknown, HandleType> = new Map();
const metatables = new Map<unknown, LuaTable>();

/** Lets instances of `type` and of its subclasses cross into Lua. */
export function defineHandle<T extends object>(type: Class<T>, definition: HandleType<T>): void {
  handleTypes.set(type, definition as unknown as HandleType);
}

/** The name of a handle class, or of the one it extends. */
export function handleName(type: Class<object>): string {
  return findType(type)?.[1].name ?? type.name;
}

/** Undefined for an object that is no handle, such as a file. */
export function handleTypeOf(object: object): HandleType | undefined {
  return findType(object.constructor)?.[1];
}

export function pushHandle(object: object, fields?: Record<string, Output>): void {
  const L = running;
  let metatable = metatables.get(object.constructor);
  if (!metatable) metatables.set(object.constructor, metatable = buildMetatable(object));
  lua.pushObject(L, object);
  metatable.push();
  lua.setMetatable(L, -2);
  if (!fields) return;
  push(fields);
  lua.setUserValue(L, -2);
}

function findType(type: unknown): [Class<object>, HandleType] | undefined {
  for (; type; type = Object.getPrototypeOf(type)) {
    if (handleTypes.has(type)) return [type as Class<object>, handleTypes.get(type)!];
  }
}

function buildMetatable(object: object): LuaTable {
  const found = findType(object.constructor);
  if (!found) throw new Error(`internal error: ${object.constructor.name} is not a handle`);
  const [type, { name, methods = {}, fields = {}, display, call, operators = {} }] = found;
  const method = (label: string, body: Method<object>) =>
    new NamedFunction(label, body as HostFunction, type);

  const members: Record<string, Output> = {};
  for (const [key, body] of Object.entries(methods)) {
    members[key] = typeof body === "string"
      ? new NamedFunction(`${name}:${key}`, (self) => storedFields(self.userdata(type))?.get(body))
      : method(`${name}:${key}`, body);
  }
  const entries: Record<string, Output> = {
    __name: name,
    __metatable: false,
    __tostring: method(name, display ?? (() => `${name}()`)),
    __call: call && method(name, call),
    __eq: (a: Argument, b: Argument) => a.asHandle(type) === b.asHandle(type),
    __newindex: (_self: Argument, key: Argument) => {
      throw new PlainError(`cannot assign to field ${key.describe()}: ${name} is read-only`);
    },
  };
  for (const [key, body] of Object.entries(operators)) entries[key] = new NamedFunction(name, body);

  lua.newObjectMetatable(running);
  const metatable = (pop() as LuaTable).keep();
  for (const [key, value] of Object.entries(entries)) metatable.set(key, value);
  metatable.push();
  push("__index");
  push(members);
  const getters = new Map(Object.entries(fields).map(([key, get]) => [key, method(`${name}.${key}`, get)]));
  const owner = { name, fieldNames: () => Object.keys({ ...methods, ...fields }) };
  lua.pushFunction(running, (L) => index(L, getters, owner), 1);
  lua.rawSet(running, -3);
  lua.setTop(running, -2);
  return metatable;
}

/** `__index`, with the table of methods as its upvalue. */
function index(L: Thread, getters: ReadonlyMap<string, NamedFunction>, owner: Owner): number {
  if (pushEntry(L, lua.upvalueIndex(1))) return 1;
  lua.getUserValue(L, 1);
  if (lua.type(L, -1) === LuaType.Table && pushEntry(L, lua.getTop(L))) return 1;
  if (lua.type(L, 2) !== LuaType.String) return 1;
  const key = decodeLossy(lua.toBytes(L, 2));
  const getter = getters.get(key);
  if (!getter) return (noteMiss(L, owner, key), 1);
  lua.setTop(L, 1);
  return getter.enter(L);
}

function pushEntry(L: Thread, table: number): boolean {
  lua.pushValue(L, 2);
  lua.rawGet(L, table);
  return lua.type(L, -1) !== LuaType.Nil;
}

/** The fields that a `HandleWithFields` gave the handle. */
export function storedFields(handle: LuaUserdata): LuaTable | undefined {
  handle.push();
  lua.getUserValue(running, -1);
  const fields = pop() as LuaTable | undefined;
  lua.setTop(running, -2);
  return fields;
}

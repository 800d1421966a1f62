/**
 * The tables `io` and `os`. They are plain and complete from the start, as libraries that copy or wrap them
 * expect, but the code behind a function loads when it is first called.
 */
import { globals, registry, toValue } from "../engine/convert.ts";
import type { HostFunction } from "../engine/host_calls.ts";
import { QuickFunction, type Shortcut } from "../engine/quick_function.ts";
import type { LuaTable, LuaUserdata } from "../engine/refs.ts";
import { newUserdata, newUserdataMetatable } from "../engine/userdata.ts";

const NAMES = {
  io: ["close", "flush", "input", "lines", "open", "output", "popen", "read", "tmpfile", "type", "write"],
  file: ["close", "flush", "lines", "read", "seek", "setvbuf", "write"],
  fileOperators: ["__close", "__tostring"],
  os: [
    "clock",
    "date",
    "difftime",
    "execute",
    "exit",
    "getenv",
    "remove",
    "rename",
    "setlocale",
    "time",
    "tmpname",
  ],
} as const;
type Group = keyof typeof NAMES;

export interface Implementation<G extends Group> {
  /** Each gets only the arguments that the script passed. */
  functions: Record<typeof NAMES[G][number], HostFunction>;
  shortcuts?: Partial<Record<typeof NAMES[G][number], Shortcut>>;
}

export type IoAndOs = { [G in Group]: () => Implementation<G> };

export type StandardName = "stdin" | "stdout" | "stderr";

/** What is behind `io.stdin`, `io.stdout` or `io.stderr`. */
export class StandardFile {
  constructor(readonly name: StandardName) {}
}

let fileMetatable: LuaTable;
export const standardFiles = {} as Record<StandardName, LuaUserdata>;

/** `object` as a Lua file. */
export function newFile(object: object): LuaUserdata {
  return newUserdata(object, fileMetatable);
}

export function installIoAndOs(library: IoAndOs): void {
  const stubs = <G extends Group>(group: G) =>
    Object.fromEntries(NAMES[group].map((key) => [key, stub(group, key, library[group])]));

  fileMetatable = newUserdataMetatable().keep();
  const entries = { __name: "FILE*", __index: stubs("file"), ...stubs("fileOperators") };
  for (const [key, value] of Object.entries(entries)) fileMetatable.set(key, value);
  for (const name of ["stdin", "stdout", "stderr"] as const) {
    standardFiles[name] = newFile(new StandardFile(name)).keep();
  }

  const loaded = registry().get("_LOADED") as LuaTable;
  for (
    const [name, members] of Object.entries({ io: { ...stubs("io"), ...standardFiles }, os: stubs("os") })
  ) {
    const table = toValue(members);
    globals().set(name, table);
    loaded.set(name, table);
  }
}

function stub<G extends Group>(
  group: G,
  key: typeof NAMES[G][number],
  load: () => Implementation<G>,
): QuickFunction {
  let body: HostFunction | undefined;
  let shortcut: Shortcut | undefined;
  return new QuickFunction(group.startsWith("file") ? `file:${key}` : `${group}.${key}`, (...args) => {
    if (!body) [body, shortcut] = [load().functions[key], load().shortcuts?.[key]];
    return body(...args);
  }, (args) => shortcut?.(args));
}

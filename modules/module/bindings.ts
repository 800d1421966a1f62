/** Makes the entries of the store reachable by `require`, for the rest of the run. */
import { decodeLossy } from "../../runtime/base/mod.ts";
import {
  type Argument,
  type HostResult,
  LuaTable,
  multiple,
  PlainError,
  registry,
  ScriptError,
} from "../../runtime/binding/mod.ts";
import { unlessFailing } from "../../runtime/files/mod.ts";
import { compileFile, isLocalTemplate, packageTable } from "../../runtime/stdlib/mod.ts";
import type { Entry } from "./store.ts";

const PREFIX = "externals.";
const TEMPLATES = ["?.lua", "?/init.lua", "lua/?.lua", "lua/?/init.lua"];

/** By name. Their paths are absolute. */
const bound = new Map<string, Entry>();

export function bind(name: string, entry: Entry, mayRebind: boolean): void {
  const old = bound.get(name);
  const isRebinding = old !== undefined && old.id !== entry.id;
  if (isRebinding && !mayRebind) {
    throw new ScriptError(
      `the name '${name}' is already bound to ${old.path}; pass force = true to rebind it`,
    );
  }
  const searched = searchedTemplates();
  if (bound.size === 0) installSearchers();
  bound.set(name, entry);
  if (isRebinding) unload(name);

  const isOldInUse = [...bound.values()].some(({ path }) => path === old?.path);
  const dropped = old && !isOldInUse ? templatesOf(old) : [];
  const templates = searched.filter((template) => !dropped.includes(template));
  const position = templates.findLastIndex(isLocalTemplate) + 1;
  templates.splice(position, 0, ...templatesOf(entry).filter((template) => !templates.includes(template)));
  packageTable().set("path", templates.join(";"));
}

/** For when the content of an entry has changed: `require` loads it afresh, under each of its names. */
export function unloadEntry({ id }: Entry): void {
  for (const [name, entry] of bound) if (entry.id === id) unload(name);
}

function unload(name: string): void {
  const loaded = registry().get("_LOADED") as LuaTable;
  for (const [key] of loaded.entries()) {
    const text = key instanceof Uint8Array ? `${decodeLossy(key)}.` : "";
    if (text.startsWith(`${name}.`) || text.startsWith(`${PREFIX}${name}.`)) loaded.set(key, undefined);
  }
}

function templatesOf({ path }: Entry): string[] {
  // A template has no way to escape these, and would lead somewhere else.
  return /[;?]/.test(path) ? [] : TEMPLATES.map((template) => `${path}/${template}`);
}

function searchedTemplates(): string[] {
  const path = packageTable().get("path");
  if (!(path instanceof Uint8Array)) throw new PlainError("'package.path' must be a string");
  return decodeLossy(path).split(";").filter(Boolean);
}

/** `externals.name` is looked up straight after `package.preload`; a bare name when all else has failed. */
function installSearchers(): void {
  const searchers = packageTable().get("searchers");
  if (!(searchers instanceof LuaTable)) throw new PlainError("'package.searchers' must be a table");
  const prefixed = (asked: Argument) =>
    asked.text().startsWith(PREFIX) ? search(asked.text().slice(PREFIX.length)) : undefined;
  const bare = (asked: Argument) => search(asked.text());
  const existing = searchers.list();
  [...existing.slice(0, 1), prefixed, ...existing.slice(1), bare]
    .forEach((searcher, index) => searchers.set(index + 1, searcher));
}

function search(moduleName: string): HostResult {
  const [name, ...below] = moduleName.split(".");
  const entry = bound.get(name);
  if (!entry || !below.every((segment) => /^\w+$/.test(segment))) return undefined;
  const paths = candidates(name, below.join("/")).map((candidate) => `${entry.path}/${candidate}`);
  const found = paths.find((path) => unlessFailing(() => Deno.lstatSync(path))?.isFile);
  if (found === undefined) return paths.map((path) => `no file '${path}'`).join("\n\t");
  const chunk = compileFile(found);
  if (!(chunk instanceof Uint8Array)) return multiple(chunk, found);
  throw new PlainError(`error loading module '${moduleName}' from file '${found}':\n\t${decodeLossy(chunk)}`);
}

function candidates(name: string, sub: string): string[] {
  if (sub === "") {
    return ["init.lua", `${name}.lua`, "lua/init.lua", `lua/${name}.lua`, `lua/${name}/init.lua`];
  }
  return ["", "lua/", `lua/${name}/`].flatMap((
    folder,
  ) => [`${folder}${sub}.lua`, `${folder}${sub}/init.lua`]);
}

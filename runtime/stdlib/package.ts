/** `require` and the `package` table, written here so that a module can wait while it loads. */
import { decodeLossy } from "../base/bytes.ts";
import { PlainError } from "../base/errors.ts";
import { didYouMean } from "../base/suggest.ts";
import type { Library } from "../binding/module.ts";
import type { Argument } from "../engine/argument.ts";
import { compileEmbedded } from "../engine/compile.ts";
import { globals, registry, toValue } from "../engine/convert.ts";
import { type HostFunction, type HostResult, NamedFunction } from "../engine/host_calls.ts";
import { noteMissesOf } from "../engine/missing_fields.ts";
import { LuaFunction, LuaTable } from "../engine/refs.ts";
import { invoke, type Steps } from "../engine/steps.ts";
import { multiple, type Value } from "../engine/values.ts";
import { run } from "../run/state.ts";
import { Builtins, named } from "./builtins.ts";
import { OwnModules } from "./own_modules.ts";
import { besideScript, initialPath, searchPath, searchScriptDirectory } from "./search_path.ts";
import { compileFile } from "./source.ts";

let packageLibrary: LuaTable;
let ownModules: OwnModules;
let isSearchingBesideScript = false;

/** The `package` table that `require` reads, whatever a script has done to the global. */
export function packageTable(): LuaTable {
  return packageLibrary;
}

/** A `ward.*` or `wardlib.*` module as it is inside Ward, whatever `require` would find. */
export function requireOwn(name: string): Steps<Value> {
  return ownModules.require(name);
}

/** Fills `value`, if it is a built-in module that nothing has touched yet. */
export function fillBuiltin(value: Value): Steps<void> {
  return ownModules.builtins.fill(value);
}

/** Puts the entry script's directory in the place of the working directory on `package.path`. */
export function searchBesideScript(): void {
  const templates = packageLibrary.get("path");
  if (isSearchingBesideScript || !run.script.isFile || !(templates instanceof Uint8Array)) return;
  isSearchingBesideScript = true;
  packageLibrary.set("path", besideScript(decodeLossy(templates)));
}

export function installPackage(library: Library): void {
  const builtins = new Builtins(library.modules);
  ownModules = new OwnModules(library, builtins);
  // Tracebacks look up function names in the registry's table.
  const loaded = (registry().get("_LOADED") as LuaTable).keep();
  const preload = (toValue({}) as LuaTable).keep();

  const searchPreload: HostFunction = (name) => {
    const loader = preload.lookup(name.value);
    return loader === undefined
      ? `no field package.preload['${name.text()}']`
      : multiple(loader, ":preload:");
  };

  /** Built-in modules come before files, so no file can pose as one; embedded Lua comes after them. */
  const searchBuiltins: HostFunction = (name) => {
    const table = builtins.tables.get(name.text());
    return table && multiple(() => table, ":builtin:");
  };

  const searchEmbedded: HostFunction = function* (name) {
    const file = yield* library.embedded(name.text());
    return file && multiple(compileEmbedded(file), file.path);
  };

  function* require(name: Argument): Steps<HostResult> {
    const key = name.bytes();
    const known = loaded.lookup(key);
    if (known !== undefined && known !== false) {
      yield* builtins.fill(known);
      if (Object.hasOwn(library.modules, decodeLossy(key))) library.modules[decodeLossy(key)]().onRequire?.();
      return known;
    }
    const [loader, origin] = yield* findLoader(name, library);
    const [result] = yield* invoke(loader, [key, origin]);
    if (result instanceof LuaTable && name.text().startsWith("wardlib.") && !result.metatable) {
      noteMissesOf(result, name.text());
    }
    if (result !== undefined) loaded.set(key, result);
    if (loaded.get(key) === undefined) loaded.set(key, true);
    yield* builtins.fill(loaded.get(key));
    return multiple(loaded.get(key), origin);
  }

  packageLibrary = (toValue({
    ...named("package", packageFunctions),
    config: `${Deno.build.os === "windows" ? "\\" : "/"}\n;\n?\n!\n-\n`,
    path: initialPath(),
    cpath: "",
    loaded,
    preload,
    searchers: [searchPreload, searchBuiltins, searchFiles, searchEmbedded],
  }) as LuaTable).keep();
  loaded.set("package", packageLibrary);
  for (const [name, table] of builtins.tables) loaded.set(name, table);
  globals().set("package", packageLibrary);
  globals().set("require", new NamedFunction("require", require));
}

const packageFunctions: Record<string, HostFunction> = {
  loadlib: () => multiple(undefined, "C modules are disabled", "absent"),

  searchpath(name, templates, separator, replacement) {
    const dot = separator.optional?.text() ?? ".";
    const file = dot ? name.text().replaceAll(dot, () => replacement.optional?.text() ?? "/") : name.text();
    const { found, misses } = searchPath(file, templates.text());
    return found ?? multiple(undefined, misses);
  },
};

function searchFiles(name: Argument): HostResult {
  const templates = packageLibrary.get("path");
  if (!(templates instanceof Uint8Array)) throw new PlainError("'package.path' must be a string");
  const { found, misses } = searchPath(name.text().replaceAll(".", "/"), decodeLossy(templates));
  return found === undefined ? misses : multiple(compileModule(name, found), found);
}

function compileModule(name: Argument, found: string): LuaFunction {
  const chunk = compileFile(found);
  if (chunk instanceof Uint8Array) {
    throw new PlainError(
      `error loading module '${name.text()}' from file '${found}':\n\t${decodeLossy(chunk)}`,
    );
  }
  return chunk;
}

function* findLoader(name: Argument, library: Library): Steps<[LuaFunction, HostResult]> {
  const searchers = packageLibrary.get("searchers");
  if (!(searchers instanceof LuaTable)) throw new PlainError("'package.searchers' must be a table");
  let misses = "";
  for (const searcher of searchers.list()) {
    const [answer, origin] = yield* invoke(searcher, [name.bytes()]);
    if (answer instanceof LuaFunction) return [answer, origin];
    if (answer instanceof Uint8Array) misses += `\n\t${decodeLossy(answer).trimStart()}`;
  }
  const text = name.text();
  if (run.script.isFile) {
    const { found, misses: tried } = searchScriptDirectory(text.replaceAll(".", "/"));
    if (found !== undefined) return [compileModule(name, found), found];
    if (!misses.includes(tried)) misses += `\n\t${tried}`;
  }
  const hint = text.startsWith("w") ? didYouMean(text, yield* builtinNames(library)) : "";
  throw new PlainError(`module '${text}' not found${hint || ":"}${misses}`);
}

/** Every name that `require` finds inside Ward. */
export function* builtinNames(library: Library): Steps<string[]> {
  return [...Object.keys(library.modules), ...yield* library.embeddedNames()];
}

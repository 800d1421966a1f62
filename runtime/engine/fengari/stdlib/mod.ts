import { LuaType } from "../../api.ts";
import { lua, type Natives, type State, Tag } from "../core.ts";
import { MAX_INTEGER, MIN_INTEGER } from "../values/integer.ts";
import { fromText } from "../values/string.ts";
import { Table } from "../values/table.ts";
import { baseFunctions } from "./base.ts";
import { mathFunctions } from "./math.ts";
import { arithmeticMetamethods } from "./string/arithmetic.ts";
import { stringFunctions } from "./string/mod.ts";
import { tableFunctions } from "./table.ts";
import { CHARACTER_PATTERN, utf8Functions } from "./utf8.ts";

const GLOBALS_KEY = 2;

function define(table: Table, name: string, type: Tag, value: unknown): void {
  table.set(new lua.TValue(Tag.String, fromText(name)), new lua.TValue(type, value));
}

function withFunctions(functions: Natives, table = new Table()): Table {
  for (const name in functions) define(table, name, Tag.Native, functions[name]);
  return table;
}

/** Opens base, `coroutine`, `math`, `string`, `table` and `utf8`. */
export function openLibraries(L: State): void {
  const registry = L.l_G.l_registry.value as Table;
  const libraries = {
    _G: withFunctions(baseFunctions(), registry.getInteger(GLOBALS_KEY).value as Table),
    coroutine: withFunctions(lua.co_funcs),
    math: withFunctions(mathFunctions()),
    string: withFunctions(stringFunctions()),
    table: withFunctions(tableFunctions()),
    utf8: withFunctions(utf8Functions()),
  };
  define(libraries._G, "_VERSION", Tag.String, fromText("Lua 5.3"));
  define(libraries.math, "huge", Tag.Float, Infinity);
  define(libraries.math, "maxinteger", Tag.Integer, MAX_INTEGER);
  define(libraries.math, "mininteger", Tag.Integer, MIN_INTEGER);
  define(libraries.math, "pi", Tag.Float, Math.PI);
  define(libraries.utf8, "charpattern", Tag.String, fromText(CHARACTER_PATTERN));

  const stringMetatable = L.l_G.mt[LuaType.String] = withFunctions(arithmeticMetamethods());
  define(stringMetatable, "__index", Tag.Table, libraries.string);

  // Error messages and tracebacks look up the names of functions in here.
  const loaded = new Table();
  define(registry, "_LOADED", Tag.Table, loaded);
  for (const [name, library] of Object.entries(libraries)) {
    define(loaded, name, Tag.Table, library);
    define(libraries._G, name, Tag.Table, library);
  }
}

/** What Tab offers. Tables are read raw and no metamethod is called, so none of the user's code runs. */
import { encode } from "../base/bytes.ts";
import { globals, metatableOf, registry, typeOf } from "../engine/convert.ts";
import { handleTypeOf, storedFields } from "../engine/handles.ts";
import { textKeys } from "../engine/missing_fields.ts";
import { LuaTable, LuaUserdata } from "../engine/refs.ts";
import type { Steps } from "../engine/steps.ts";
import type { Value } from "../engine/values.ts";
import { fillBuiltin } from "../stdlib/package.ts";

export interface Completions {
  /** The start of the word, which each of `names` has too. */
  typed: string;
  names: string[];
}

const KEYWORDS =
  "and break do else elseif end false for function goto if in local nil not or repeat return " +
  "then true until while";
/** `__index` tables may lead in a circle. */
const MAX_LAYERS = 20;

const NAME = /^[A-Za-z_]\w*$/;
const STEP = /\.(\w+)|\[(\d+)\]|\[["']([^"']*)["']\]/g;
const MODULE = /require\s*\(?\s*["']([\w.]+)["']\)?/;
/** A variable or a module, not itself a field, and the steps from there up to the end of the text. */
const PATH = new RegExp(`(?<![\\w:]|[^.]\\.)(?:${MODULE.source}|(\\w+))((?:${STEP.source})*)$`);

/** For the word that `text` ends in. `locals` holds the kept locals' values, each in a list of one. */
export function* completionsFor(text: string, locals: LuaTable): Steps<Completions> {
  const loaded = registry().get("_LOADED") as LuaTable;
  const offering = (typed: string, names: string[]) => ({
    typed,
    names: [...new Set(names)].filter((name) => name.startsWith(typed)).sort(),
  });
  const module = /\brequire\s*\(?\s*["']([\w.]*)$/.exec(text);
  if (module) return offering(module[1], textKeys(loaded));

  const typed = /\w*$/.exec(text)![0];
  const before = text.slice(0, text.length - typed.length);
  const isMethod = before.endsWith(":");
  if (!isMethod && !/(?<!\.)\.$/.test(before)) {
    return offering(typed, [...textKeys(locals), ...yield* namesOf(globals()), ...KEYWORDS.split(" ")]);
  }
  const path = PATH.exec(before.slice(0, -1));
  if (!path) {
    return offering(typed, yield* namesOf(/["']\):$/.test(before) && isLiteral(before) && encode("")));
  }
  const [, required, variable, steps] = path;
  const local = variable && locals.get(variable) as LuaTable | undefined;
  let value = required ? loaded.get(required) : local ? local.get(1) : yield* fieldOf(globals(), variable);
  for (const [, name, index, key] of steps.matchAll(STEP)) {
    value = yield* fieldOf(value, name ?? key ?? Number(index));
  }
  return offering(typed, yield* namesOf(value, isMethod));
}

/** Whether `text` ends in `("..."):`, and that is no call. */
function isLiteral(text: string): boolean {
  return /(?<![\w)\]])\((["'])[^"']*\1\):$/.test(text);
}

/** The tables in which indexing `value` looks, in order. */
function* layersOf(value: Value): Steps<LuaTable[]> {
  const stored = value instanceof LuaUserdata && handleTypeOf(value.object) && storedFields(value);
  const layers = stored ? [stored] : [];
  do {
    yield* fillBuiltin(value);
    if (value instanceof LuaTable) layers.push(value);
    value = metatableOf(value)?.get("__index");
  } while (value instanceof LuaTable && layers.length < MAX_LAYERS);
  return layers;
}

function* fieldOf(value: Value, key: string | number): Steps<Value> {
  return (yield* layersOf(value)).map((layer) => layer.get(key)).find((field) => field !== undefined);
}

function* namesOf(value: Value, methodsOnly = false): Steps<string[]> {
  const names = (yield* layersOf(value)).flatMap((layer) =>
    textKeys(layer).filter((key) => NAME.test(key) && (!methodsOnly || typeOf(layer.get(key)) === "function"))
  );
  const handle = value instanceof LuaUserdata ? handleTypeOf(value.object) : undefined;
  return [...names, ...Object.keys({ ...handle?.methods, ...!methodsOnly && handle?.fields })];
}

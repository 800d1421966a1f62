/** The `ward.*` tables. All exist from the start, empty, and are filled when first required or touched. */
import { decodeLossy } from "../base/bytes.ts";
import { ScriptError } from "../base/errors.ts";
import { didYouMean } from "../base/suggest.ts";
import type { Library, ModuleDefinition } from "../binding/module.ts";
import type { Argument } from "../engine/argument.ts";
import { compileEmbedded } from "../engine/compile.ts";
import { display, globals, toValue } from "../engine/convert.ts";
import { type HostFunction, NamedFunction } from "../engine/host_calls.ts";
import { noteMissesOf, textKeys } from "../engine/missing_fields.ts";
import { LuaTable } from "../engine/refs.ts";
import { invoke, type Steps } from "../engine/steps.ts";
import { multiple, NOTHING, type Output, TableWithMetatable, type Value } from "../engine/values.ts";

/** A field of `ward` that `pairs` passes over: a script that probes every module would trip over a closed one. */
const UNLISTED = "ward.script";

export class Builtins {
  readonly tables: Map<string, LuaTable> = new Map();
  /** The names of the tables that are still empty, by identity. */
  readonly #unfilled = new Map<unknown, string>();
  readonly #modules: Library["modules"];

  constructor(modules: Library["modules"]) {
    this.#modules = modules;
    const lazy = toValue({
      __index: this.#filling((table, key) => table.lookup(key.value)),
      __newindex: this.#filling((table, key, value) => (table.set(key.value, value.value), NOTHING)),
      __pairs: this.#filling((table) => multiple(globals().get("next"), table, undefined)),
    });
    for (const name of Object.keys(modules)) {
      const table = (toValue(new TableWithMetatable({}, lazy)) as LuaTable).keep();
      this.tables.set(name, table);
      this.#unfilled.set(table.identity, name);
    }
  }

  /** Makes `value`, if it is a built-in module, a plain and complete table, and so its nested modules. */
  *fill(value: Value): Steps<void> {
    const name = value instanceof LuaTable ? this.#unfilled.get(value.identity) : undefined;
    if (name === undefined) return;
    const table = value as LuaTable;
    const { functions, values, lua, isClosed, adviceFor } = this.#modules[name]();
    const prefix = name.slice(name.lastIndexOf(".") + 1);
    for (const [key, member] of Object.entries({ ...named(prefix, functions), ...values?.() })) {
      table.set(key, member);
    }
    if (lua) {
      const [members] = yield* invoke(compileEmbedded(lua), [named(prefix, lua.internal)]);
      for (const [key, member] of (members as LuaTable).entries()) table.set(key, member);
    }
    const refuse: HostFunction = (module, key) => refuseField(module, key, adviceFor);
    let index: Output = isClosed ? new NamedFunction(prefix, refuse) : undefined;
    for (const [childName, child] of this.tables) {
      if (childName.slice(0, childName.lastIndexOf(".")) !== name) continue;
      const key = childName.slice(name.length + 1);
      if (childName === UNLISTED) index = { [key]: child };
      else {
        table.set(key, child);
        yield* this.fill(child);
      }
    }
    if (index) table.metatable = { __index: index };
    else noteMissesOf(table, name);
    this.#unfilled.delete(table.identity);
  }

  #filling(
    then: (table: LuaTable, key: Argument, value: Argument) => ReturnType<HostFunction>,
  ): HostFunction {
    const fill = this.fill.bind(this);
    return function* (table, key, value) {
      yield* fill(table.value);
      return then(table.table(), key, value);
    };
  }
}

function refuseField(module: Argument, key: Argument, adviceFor: ModuleDefinition["adviceFor"]): never {
  const name = decodeLossy(display(key.value));
  const advice = adviceFor?.(name);
  const hint = advice ? `; ${advice}` : didYouMean(name, textKeys(module.table()));
  throw new ScriptError(`there is no field '${name}'${hint}`);
}

/** The functions, each carrying `prefix.name` for its errors. */
export function named(
  prefix: string,
  functions: Record<string, HostFunction> = {},
): Record<string, NamedFunction> {
  const entries = Object.entries(functions);
  return Object.fromEntries(
    entries.map(([key, body]) => [key, new NamedFunction(prefix ? `${prefix}.${key}` : key, body)]),
  );
}

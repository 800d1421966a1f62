/** What the `.d.lua` files say of modules, handles and functions. The rules know nothing else of them. */
import {
  type DefinedFunction,
  type Form,
  formsOf,
  isMethodType,
  type LuaType,
  type Member,
  tagged,
  withoutSelf,
} from "./annotations.ts";
import { DefinitionIndex } from "./definition_index.ts";
import luaDefinitions from "./lua.d.lua" with { type: "text" };
import { keysOf } from "./table_keys.ts";

export interface Callable {
  isMethod: boolean;
  forms: Form[];
  /** From `@nodiscard`. */
  needsResultUsed?: boolean;
  /** From `@see`: the function that raises where this one returns a failure, or the other way round. */
  twin?: string;
}

/** A class: the table of a module, a handle or a result. */
export interface Shape {
  name: string;
  fields: Map<string, Field>;
  operators: [string, LuaType][];
  /** It may have fields that are not listed. */
  isOpen: boolean;
}

export interface Field {
  /** Absent where the field is only in another version of Lua. */
  value(): Value | undefined;
  /** What to use in the place of such a field. */
  successor?: string;
}

/** What is certain of a value. Of most, nothing is. */
export interface Value {
  shape?: Shape;
  callable?: Callable;
  mayBeNil?: boolean;
  /** A number, or text that is meant for a shell. */
  isSafeInShell?: boolean;
  /** The function that returned it. */
  maker?: Callable;
}

/** What any form of a function takes at one position. */
export interface Parameter {
  type: LuaType & { kind: "union" };
  role?: Role;
  /** What a table in this place may hold, by key; undefined if it may hold anything. */
  fields(): Map<string, Parameter> | undefined;
}

export const UNKNOWN: Value = {};

/** The aliases that say what a parameter stands for. */
const ROLES = {
  "ward.PathLike": "path",
  "ward.fs.Glob": "glob",
  "ward.fs.Mode": "mode",
  "ward.script.Mode": "mode",
  "ward.process.Program": "program",
  "ward.process.Words": "words",
  "ward.process.Word": "word",
  "ward.process.ShellText": "shell",
  "lua.Altered": "altered",
} as const;
export type Role = typeof ROLES[keyof typeof ROLES];

const SAFE_IN_SHELL = ["number", "integer", "ward.process.ShellText"];

export class Catalog {
  readonly definitions: DefinitionIndex = new DefinitionIndex();
  readonly globals: Shape;
  readonly strings: Shape;
  readonly #shapes = new Map<string | LuaType, Shape>();
  readonly #parameters = new Map<Callable, Parameter[]>();

  /** A module among `moduleNames` that has no definitions only gathers those below it. */
  constructor(sources: readonly string[], readonly moduleNames: readonly string[]) {
    for (const source of [luaDefinitions, ...sources]) this.definitions.add(source);
    for (const name of moduleNames.filter((name) => !this.definitions.hasModule(name))) {
      this.definitions.add(`---@meta ${name}\n---@class ${name}\nlocal module\nreturn module`);
    }
    this.globals = this.#shapeOf(named("lua.globals"))!;
    this.strings = this.#shapeOf(named("lua.string"))!;
  }

  /** What `require(name)` gives. */
  module(name: string): Value {
    const shape = this.#shapeOf(named(this.definitions.classOfModule(name) ?? `lua.${name}`));
    return shape ? { shape } : UNKNOWN;
  }

  /** The function of Lua's own that has this global name. */
  standard(name: string): Callable {
    return this.globals.fields.get(name)!.value()!.callable!;
  }

  parameter(callable: Callable, index: number): Parameter {
    let known = this.#parameters.get(callable);
    if (!known) this.#parameters.set(callable, known = []);
    return known[index] ??= this.#parameter(callable, index);
  }

  #parameter({ forms }: Callable, index: number): Parameter {
    const choices = forms.flatMap(({ parameters }) =>
      (parameters[index] ?? parameters.find(({ name }) => name === "..."))?.type ?? []
    );
    return this.#oneOf(choices);
  }

  #oneOf(choices: LuaType[]): Parameter {
    const type = { kind: "union", choices } as const;
    let fields: Map<string, Parameter> | undefined;
    return { type, role: this.#roleOf(type), fields: () => fields ??= this.#fieldsOf(type) };
  }

  #fieldsOf(type: LuaType): Map<string, Parameter> | undefined {
    const keys = keysOf(type, this.definitions);
    const byName = keys && [...Map.groupBy(keys, ({ name }) => name)];
    return byName && new Map(byName.map(([name, all]) => [name, this.#oneOf(all.map(({ type }) => type))]));
  }

  valueOf(type: LuaType): Value {
    const all = type.kind === "union" ? type.choices : [type];
    const choices = all.filter((choice) => nameOf(choice) !== "nil");
    if (choices.length !== 1) return UNKNOWN;
    const [only] = choices;
    const [name, mayBeNil] = [nameOf(only), choices.length < all.length];
    if (only.kind === "function") {
      return { callable: { isMethod: isMethodType(only), forms: [withoutSelf(only)] }, mayBeNil };
    }
    const alias = this.definitions.aliases.get(name);
    const { shape, callable } = alias
      ? this.valueOf(alias)
      : { shape: name === "string" ? this.strings : this.#shapeOf(only), callable: undefined };
    const isSafeInShell = SAFE_IN_SHELL.includes(name);
    return shape || callable || isSafeInShell ? { shape, callable, mayBeNil, isSafeInShell } : UNKNOWN;
  }

  #roleOf(type: LuaType): Role | undefined {
    if (type.kind === "union") return type.choices.map((choice) => this.#roleOf(choice)).find(Boolean);
    const name = nameOf(type);
    if (Object.hasOwn(ROLES, name)) return ROLES[name as keyof typeof ROLES];
    const alias = this.definitions.aliases.get(name);
    return alias && this.#roleOf(alias);
  }

  #shapeOf(type: LuaType): Shape | undefined {
    const name = nameOf(type);
    const defined = type.kind === "record"
      ? { parents: [], fields: type.fields, operators: [] }
      : this.definitions.classes.get(name);
    if (!defined) return undefined;
    return remembered(this.#shapes, name || type, () => {
      const parents = defined.parents.map((parent) => this.#shapeOf(parent));
      return {
        name,
        fields: new Map([
          ...parents.flatMap((parent) => [...parent?.fields ?? []]),
          ...defined.fields.map((field) => [field.name, this.#field(field)] as const),
          ...this.definitions.functionsOf(name).map((it) => [it.name, functionField(it)] as const),
          ...this.#modulesBelow(name),
        ]),
        operators: [...parents.flatMap((parent) => parent?.operators ?? []), ...defined.operators],
        isOpen: parents.some((parent) => parent?.isOpen ?? true) ||
          defined.fields.some((field) => field.name === "[string]"),
      };
    });
  }

  #modulesBelow(parent: string): [string, Field][] {
    return this.moduleNames.filter((name) =>
      name.lastIndexOf(".") === parent.length && name.startsWith(parent)
    )
      .map((name) => [name.slice(parent.length + 1), { value: () => this.module(name) }]);
  }

  #field({ type, isOptional, description }: Member): Field {
    if (nameOf(type) === "nil") return { value: () => undefined, successor: description };
    let value: Value;
    return { value: () => value ??= { ...this.valueOf(type), ...isOptional && { mayBeNil: true } } };
  }
}

function functionField(it: DefinedFunction): Field {
  let value: Value;
  return {
    value: () =>
      value ??= {
        callable: {
          isMethod: it.isMethod,
          forms: formsOf(it),
          needsResultUsed: tagged(it, "nodiscard").length > 0,
          twin: tagged(it, "see")[0]?.split(" ")[0],
        },
      },
  };
}

export function nameOf(type: LuaType): string {
  return type.kind === "name" ? type.name : "";
}

function named(name: string): LuaType {
  return { kind: "name", name, parameters: [] };
}

export function remembered<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  if (!map.has(key)) map.set(key, make());
  return map.get(key)!;
}

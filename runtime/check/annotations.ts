/** Reads the LuaLS annotations of a `.d.lua` file, as far as Ward's own definitions use them. */

export type LuaType =
  /** `string`, `ward.fs.Stat`, `table<K, V>`, or a literal such as `"text"`. */
  | { kind: "name"; name: string; parameters: LuaType[] }
  | { kind: "union"; choices: LuaType[] }
  | { kind: "array"; item: LuaType }
  | { kind: "record"; fields: Member[] }
  | { kind: "function" } & Form;

export interface Form {
  parameters: Member[];
  results: LuaType[];
}

/** A field or a parameter. Its name may be `...`, or a key such as `[1]`. */
export interface Member {
  name: string;
  isOptional: boolean;
  type: LuaType;
  /** What follows the type of a `@field`. */
  description?: string;
}

export interface DefinedClass {
  parents: LuaType[];
  fields: Member[];
  /** The result of each `@operator`, by its name, such as `bor`. */
  operators: [string, LuaType][];
}

export interface DefinedFunction {
  name: string;
  /** The class that holds it. */
  owner: string;
  isMethod: boolean;
  /** Each line of its comment that starts with `@`, without the dashes. */
  tags: string[];
}

export interface Definitions {
  module: string;
  /** The class of the module's own table. */
  exported?: string;
  classes: Map<string, DefinedClass>;
  aliases: Map<string, LuaType>;
  functions: DefinedFunction[];
}

const LINE = new RegExp(
  [
    /^---@(?<tag>\w+) ?(?<rest>.*)/,
    /^function (?<holder>\w+)(?<separator>[.:])(?<name>\w+)\(/,
    /^\w+\.(?<alias>\w+) = \w+\.(?<original>\w+)$/,
    /^(?<keyword>local|return) (?<variable>\w+)/,
  ].map(({ source }) => source).join("|"),
);

export function readDefinitions(source: string): Definitions {
  const found: Definitions = { module: "", classes: new Map(), aliases: new Map(), functions: [] };
  const classOfLocal = new Map<string, string>();
  let [tags, lastClass] = [[] as string[], ""];
  for (const line of source.split("\n")) {
    // A description does not end the tags of its function.
    if (line.startsWith("---") && line[3] !== "@") continue;
    const { tag, rest, holder, separator, name, alias, original, keyword, variable } =
      LINE.exec(line)?.groups ?? {};
    if (tag === "meta") found.module = rest;
    else if (tag === "class") {
      lastClass = /^[\w.]+/.exec(rest)![0];
      const parents = new TypeReader(/^[^:]*:(.*)/.exec(rest)?.[1] ?? "").types();
      found.classes.set(lastClass, { parents, fields: [], operators: [] });
    } else if (tag === "field") found.classes.get(lastClass)!.fields.push(new TypeReader(rest).field());
    else if (tag === "operator") {
      const [, operator, result] = /^(\w+).*:(.*)/.exec(rest)!;
      found.classes.get(lastClass)!.operators.push([operator, readType(result)]);
    } else if (tag === "alias") {
      found.aliases.set(rest.split(" ")[0], readType(rest.slice(rest.indexOf(" "))));
    } else if (keyword === "local") classOfLocal.set(variable, lastClass);
    else if (keyword === "return") found.exported = classOfLocal.get(variable);
    else if (alias) {
      found.functions.push({ ...found.functions.find((it) => it.name === original)!, name: alias });
    } else if (name) {
      found.functions.push({
        name,
        owner: classOfLocal.get(holder)!,
        isMethod: separator === ":",
        tags,
      });
    }
    tags = tag ? [...tags, line.slice(3)] : [];
  }
  return found;
}

/** The type at the start of `text`. What follows it is taken for a description. */
export function readType(text: string): LuaType {
  return new TypeReader(text).type();
}

/** What follows each tag of that name, such as `return`. */
export function tagged({ tags }: DefinedFunction, name: string): string[] {
  return tags.filter((tag) => `${tag} `.startsWith(`@${name} `)).map((tag) => tag.slice(name.length + 2));
}

/** The ways to call it: as declared, then each `@overload`. Of the results, only the first. */
export function formsOf(it: DefinedFunction): Form[] {
  const parameters = tagged(it, "param").map((text) => new TypeReader(text).member());
  const overloads = tagged(it, "overload").map(readType).filter((type) => type.kind === "function");
  return [
    { parameters, results: tagged(it, "return").slice(0, 1).map(readType) },
    ...overloads.map(withoutSelf),
  ];
}

export function withoutSelf({ parameters, results }: Form): Form {
  return { parameters: parameters.filter(({ name }) => name !== "self"), results };
}

export function isMethodType(type: LuaType): type is LuaType & { kind: "function" } {
  return type.kind === "function" && type.parameters[0]?.name === "self";
}

const NAME = /\s*("[^"]*"|\.\.\.|-?[\w.]+)/y;
const NIL: LuaType = { kind: "name", name: "nil", parameters: [] };

class TypeReader {
  #at = 0;

  constructor(readonly text: string) {}

  /** `name? type` after a tag, or `name?: type` inside a type. */
  member(): Member {
    const name = this.#take(/\s*(\[[^\]]*\]|\.\.\.|\w+)/y) ?? this.#fail();
    const isOptional = this.#takes(/\?/y);
    const hasType = this.#takes(/:|\s+(?![\s,)}])/y);
    return { name, isOptional, type: hasType ? this.type() : readType("any") };
  }

  field(): Member {
    return { ...this.member(), description: this.text.slice(this.#at).replace(/^\s*#?\s*/, "") };
  }

  /** All the text, as types with commas between them. */
  types(): LuaType[] {
    return this.#list(/\s*$/y, () => this.type());
  }

  type(): LuaType {
    const choices = [];
    do {
      let type = this.#single();
      while (this.#takes(/\[\]/y)) type = { kind: "array", item: type };
      choices.push(type, ...this.#takes(/\?/y) ? [NIL] : []);
    } while (this.#takes(/\s*\|/y));
    return choices.length === 1 ? choices[0] : { kind: "union", choices };
  }

  #single(): LuaType {
    if (this.#takes(/\s*\(/y)) return this.#list(/\s*\)/y, () => this.type())[0];
    if (this.#takes(/\s*\{/y)) return { kind: "record", fields: this.#list(/\s*\}/y, () => this.member()) };
    if (this.#takes(/\s*fun\(/y)) {
      const parameters = this.#list(/\s*\)/y, () => this.member());
      return { kind: "function", parameters, results: this.#takes(/:/y) ? [this.type()] : [] };
    }
    const name = this.#take(NAME) ?? this.#fail();
    return { kind: "name", name, parameters: this.#takes(/</y) ? this.#list(/>/y, () => this.type()) : [] };
  }

  #list<T>(end: RegExp, item: () => T): T[] {
    const items: T[] = [];
    while (!this.#takes(end)) {
      items.push(item());
      this.#takes(/,/y);
    }
    return items;
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text);
    if (match) this.#at = pattern.lastIndex;
    return match?.at(-1);
  }

  #takes(pattern: RegExp): boolean {
    return this.#take(pattern) !== undefined;
  }

  #fail(): never {
    throw new Error(`cannot read the annotation '${this.text}' at column ${this.#at + 1}`);
  }
}

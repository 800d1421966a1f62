/** Finds a class or an alias among the `.d.lua` files, and reads only those that a script needs. */
import {
  type DefinedClass,
  type DefinedFunction,
  type Definitions,
  type LuaType,
  readDefinitions,
} from "./annotations.ts";

export class DefinitionIndex {
  readonly #fileOfType = new Map<string, () => Definitions>();
  readonly #fileOfModule = new Map<string, () => Definitions>();

  readonly classes: { get(name: string): DefinedClass | undefined } = {
    get: (name) => this.#fileOfType.get(name)?.().classes.get(name),
  };

  readonly aliases: { get(name: string): LuaType | undefined } = {
    get: (name) => this.#fileOfType.get(name)?.().aliases.get(name),
  };

  add(source: string): void {
    let read: Definitions;
    const file = () => read ??= readDefinitions(source);
    for (const [, tag, name] of source.matchAll(/---@(meta|class|alias) ([\w.]+)/g)) {
      (tag === "meta" ? this.#fileOfModule : this.#fileOfType).set(name, file);
    }
  }

  hasModule(name: string): boolean {
    return this.#fileOfModule.has(name);
  }

  classOfModule(name: string): string | undefined {
    return this.#fileOfModule.get(name)?.().exported;
  }

  functionsOf(owner: string): DefinedFunction[] {
    return this.#fileOfType.get(owner)?.().functions.filter((it) => it.owner === owner) ?? [];
  }
}

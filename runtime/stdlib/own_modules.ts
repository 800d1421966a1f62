/** wardlib for Ward's own use. It is a copy apart, so that no file and no entry of `package.loaded` stands in. */
import type { Library } from "../binding/module.ts";
import type { Argument } from "../engine/argument.ts";
import { compileEmbedded } from "../engine/compile.ts";
import { globals, toValue } from "../engine/convert.ts";
import { keep } from "../engine/refs.ts";
import { invoke, type Steps } from "../engine/steps.ts";
import { TableWithMetatable, type Value } from "../engine/values.ts";
import type { Builtins } from "./builtins.ts";

export class OwnModules {
  readonly #loaded = new Map<string, Value>();
  #environment?: Value;

  constructor(readonly library: Library, readonly builtins: Builtins) {}

  *require(name: string): Steps<Value> {
    const builtin = this.builtins.tables.get(name);
    if (builtin) return (yield* this.builtins.fill(builtin), builtin);
    if (this.#loaded.has(name)) return this.#loaded.get(name);
    const file = yield* this.library.embedded(name);
    if (!file) throw new Error(`internal error: ${name} is not embedded`);
    const require = (inner: Argument) => this.require(inner.text());
    this.#environment ??= keep(toValue(new TableWithMetatable({ require }, { __index: globals() })));
    const [module] = yield* invoke(compileEmbedded(file, { value: this.#environment }), [name]);
    this.#loaded.set(name, keep(module));
    return module;
  }
}

/**
 * Runs REPL inputs so that top-level locals persist. An input is followed by code that hands over a getter and
 * a setter for each name it may have declared; a name that it did not declare just resolves as before.
 */
import { concatBytes, decodeLossy } from "../base/bytes.ts";
import { compile, compileEmbedded } from "../engine/compile.ts";
import { globals } from "../engine/convert.ts";
import { keep, release } from "../engine/refs.ts";
import { invoke, LuaError, type Steps } from "../engine/steps.ts";
import { NOTHING, type Value } from "../engine/values.ts";
import localsSource from "./locals.lua" with { type: "text" };

const CHUNK_NAME = "=(repl)";
const DECLARATION = /\blocal\s+(?:function\s+)?((?:\w+\s*(?:<\s*\w+\s*>\s*)?,\s*)*\w+)/g;

export class Evaluator {
  #environment?: Value;
  #extend?: Value;

  /** Whether more lines could still make `source` a valid chunk. */
  isUnfinished(source: Uint8Array): boolean {
    const chunk = compile(source, CHUNK_NAME);
    return chunk instanceof Uint8Array && decodeLossy(chunk).endsWith("<eof>");
  }

  *run(source: Uint8Array): Steps<void> {
    const accessors = this.#accessorsFor(source);
    const text = accessors.length === 0 ? source : withHandOver(source, accessors);
    const chunk = compile(text, CHUNK_NAME, { value: this.#environment ?? globals() });
    if (chunk instanceof Uint8Array) throw new LuaError(chunk);
    const remember = this.#remember.bind(this);
    yield* invoke(chunk, accessors.length === 0 ? [] : [remember]);
  }

  /** Leaves out what does not compile: a keyword, the setter of a constant, anything after a `return`. */
  #accessorsFor(source: Uint8Array): string[] {
    const lists = [...decodeLossy(source).matchAll(DECLARATION)].map(([, list]) =>
      list.replace(/<.*?>/gs, "")
    );
    return [...new Set(lists.flatMap((list) => list.match(/\w+/g) ?? []))].flatMap((name) => {
      const getter = `get = function() return ${name} end`;
      const forms = [
        `${name} = { ${getter}, set = function(...) ${name} = ... end }`,
        `${name} = { ${getter} }`,
      ];
      return forms.find((form) =>
        !(compile(withHandOver(source, [form]), CHUNK_NAME) instanceof Uint8Array)
      ) ?? [];
    });
  }

  *#remember(declared: { value: Value }): Steps<typeof NOTHING> {
    this.#extend ??= keep(
      (yield* invoke(compileEmbedded({ path: "runtime/repl/locals.lua", source: localsSource })))[0],
    );
    const [environment] = yield* invoke(this.#extend, [declared.value]);
    release(this.#environment);
    this.#environment = keep(environment);
    return NOTHING;
  }
}

function withHandOver(source: Uint8Array, accessors: readonly string[]): Uint8Array {
  return concatBytes([source, `\n;(...)({ ${accessors.join(", ")} })`]);
}

/**
 * Runs REPL inputs so that top-level locals persist. An input is followed by code that hands over a getter and
 * a setter for each name it may have declared. The getter takes an `_ENV`, which tells those that it did not.
 */
import { concatBytes, decodeLossy } from "../base/bytes.ts";
import { compile, compileEmbedded } from "../engine/compile.ts";
import { globals } from "../engine/convert.ts";
import { keep, type LuaTable, release } from "../engine/refs.ts";
import { invoke, LuaError, type Steps } from "../engine/steps.ts";
import { NOTHING, type Value } from "../engine/values.ts";
import { writeOutput } from "../stdio/output.ts";
import localsSource from "./locals.lua" with { type: "text" };
import showSource from "./show.lua" with { type: "text" };

const CHUNK_NAME = "=(repl)";
const DECLARATION = /\blocal\s+(?:function\s+)?((?:\w+\s*(?:<\s*\w+\s*>\s*)?,\s*)*\w+)/g;

export class Evaluator {
  #environment?: Value;
  #scope?: LuaTable;
  #show?: Value;

  /** On a terminal an input may be an expression, and what it returns is shown. */
  constructor(readonly isInteractive: boolean) {}

  /** Call before any input runs, which may replace the globals that the REPL's own Lua uses. */
  *prepare(): Steps<void> {
    if (!this.isInteractive) return;
    this.#show ??= yield* embedded("runtime/repl/show.lua", showSource);
    yield* this.#ofScope("values");
  }

  /** Whether more lines could still make `source` a valid chunk. */
  isUnfinished(source: Uint8Array): boolean {
    return this.#readingOf(source).isUnfinished;
  }

  /** The kept locals by name, each value in a list of one. */
  *locals(): Steps<LuaTable> {
    return (yield* invoke(yield* this.#ofScope("values")))[0] as LuaTable;
  }

  *run(input: Uint8Array): Steps<void> {
    const { source } = this.#readingOf(input);
    const accessors = this.#accessorsFor(source);
    const text = accessors.length === 0 ? source : withHandOver(source, accessors);
    const chunk = compile(text, CHUNK_NAME, { value: this.#environment ?? globals() });
    if (chunk instanceof Uint8Array) throw new LuaError(chunk);
    const remember = this.#remember.bind(this);
    const values = yield* invoke(chunk, accessors.length === 0 ? [] : [remember]);
    if (!this.isInteractive || values.length === 0) return;
    const [shown] = yield* invoke(this.#show, values);
    writeOutput("stdout", concatBytes([shown as Uint8Array, "\n"]));
  }

  /** As an expression or as statements: the one that compiles, else the one that yet might. */
  #readingOf(input: Uint8Array): { source: Uint8Array; isUnfinished: boolean } {
    const sources = this.isInteractive ? [concatBytes(["return ", input]), input] : [input];
    const readings = sources.map((source) => {
      const chunk = compile(source, CHUNK_NAME);
      const isValid = !(chunk instanceof Uint8Array);
      return { source, isValid, isUnfinished: !isValid && decodeLossy(chunk).endsWith("<eof>") };
    });
    return readings.find(({ isValid }) => isValid) ?? readings.find(({ isUnfinished }) => isUnfinished) ??
      readings.at(-1)!;
  }

  /** Leaves out what does not compile: a keyword, the setter of a constant, anything after a `return`. */
  #accessorsFor(source: Uint8Array): string[] {
    const lists = [...decodeLossy(source).matchAll(DECLARATION)].map(([, list]) =>
      list.replace(/<.*?>/gs, "")
    );
    return [...new Set(lists.flatMap((list) => list.match(/\w+/g) ?? []))].flatMap((name) => {
      const getter = `get = function(_ENV) return ${name} end`;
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
    const [environment] = yield* invoke(yield* this.#ofScope("extend"), [declared.value]);
    release(this.#environment);
    this.#environment = keep(environment);
    return NOTHING;
  }

  *#ofScope(name: "extend" | "values"): Steps<Value> {
    this.#scope ??= (yield* embedded("runtime/repl/locals.lua", localsSource)) as LuaTable;
    return this.#scope.get(name);
  }
}

function* embedded(path: string, source: string): Steps<Value> {
  return keep((yield* invoke(compileEmbedded({ path, source })))[0]);
}

function withHandOver(source: Uint8Array, accessors: readonly string[]): Uint8Array {
  return concatBytes([source, `\n;(...)({ ${accessors.join(", ")} })`]);
}

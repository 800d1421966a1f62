/** One file under `ward check`. */
import type { Catalog } from "./catalog.ts";
import { Inference } from "./inference.ts";
import { Lines } from "./lines.ts";
import { Outline } from "./outline.ts";
import { checkCalls } from "./rules/calls.ts";
import { checkNames } from "./rules/names.ts";
import { checkResults } from "./rules/results.ts";
import type { Context } from "./rules/rule.ts";
import { argumentsOf, isCall, parse, rangeOf, stringOf, type Tree } from "./syntax.ts";

export interface Finding {
  line: number;
  column: number;
  rule: string;
  message: string;
  /** The line before the place, and from it on. */
  around?: [string, string];
}

const IGNORE = /\bward:\s*ignore\b(.*)/;
const EVERY_RULE = "*";
const MAX_EXCERPT = 40;
const MAX_AROUND = 120;

export class Script {
  readonly #chunk: Tree.Chunk;
  readonly #outline: Outline;
  readonly #lines: Lines;

  /** `text` is code that Lua compiles. Throws a `SyntaxError` if it is beyond the parser all the same. */
  constructor(readonly text: string) {
    this.#chunk = parse(text);
    this.#outline = new Outline(this.#chunk);
    this.#lines = new Lines(text);
  }

  /** Each `require` of a literal name. */
  requires(): { name: string; line: number; column: number }[] {
    return this.#outline.uses.flatMap(({ node }) => {
      if (!isCall(node) || node.base.type !== "Identifier" || node.base.name !== "require") return [];
      const name = stringOf(argumentsOf(node)[0]);
      return name === undefined ? [] : { name, ...this.#placeOf(node) };
    });
  }

  /** In the order of the text. */
  findings(catalog: Catalog): Finding[] {
    const found = new Map<string, { node: Tree.Node; rule: string; message: string }>();
    const context: Context = {
      catalog,
      outline: this.#outline,
      inference: new Inference(this.#outline, catalog),
      excerpt: (node) => this.#excerpt(node),
      // A table that several calls share is reported once.
      report: (node, rule, message) => found.set(`${rangeOf(node)} ${rule}`, { node, rule, message }),
    };
    for (const check of [checkNames, checkResults, checkCalls]) check(context);
    if (found.size === 0) return [];
    const ignored = this.#ignoredRules();
    return [...found.values()]
      .filter(({ node, rule }) =>
        !rangeOf(node).some((offset) =>
          ignored.get(this.#lines.lineAt(offset))?.some((name) => name === rule || name === EVERY_RULE)
        )
      )
      .sort((a, b) => rangeOf(a.node)[0] - rangeOf(b.node)[0])
      .map(({ node, rule, message }) => ({
        ...this.#placeOf(node),
        rule,
        message,
        around: this.#lines.around(rangeOf(node)[0], MAX_AROUND),
      }));
  }

  /** The rules by line. A comment that stands alone speaks of the line below it. */
  #ignoredRules(): Map<number, string[]> {
    const ignored = new Map<number, string[]>();
    for (const comment of this.#chunk.comments!) {
      const named = IGNORE.exec(comment.value)?.[1];
      if (named === undefined) continue;
      const [start] = rangeOf(comment);
      const standsAlone = this.#lines.around(start, MAX_AROUND)[0].trim() === "";
      const line = this.#lines.lineAt(start) + Number(standsAlone);
      ignored.set(line, [...ignored.get(line) ?? [], ...named.match(/[\w-]+/g) ?? [EVERY_RULE]]);
    }
    return ignored;
  }

  #placeOf(node: Tree.Node): { line: number; column: number } {
    const [start] = rangeOf(node);
    return { line: this.#lines.lineAt(start), column: this.#lines.columnAt(start) };
  }

  #excerpt(node: Tree.Node): string {
    const [start, end] = rangeOf(node);
    const text = this.text.slice(start, Math.min(end, start + MAX_EXCERPT)).replace(/\s+/g, " ")
      .toWellFormed();
    return end - start > MAX_EXCERPT ? `${text}...` : text;
  }
}

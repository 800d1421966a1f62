/** One file under `ward check`. */
import type { Catalog } from "./catalog.ts";
import { Inference } from "./inference.ts";
import { Lines } from "./lines.ts";
import { Outline } from "./outline.ts";
import { type Comment, Parser } from "./parser/mod.ts";
import { checkCalls } from "./rules/calls.ts";
import { checkNames } from "./rules/names.ts";
import { checkResults } from "./rules/results.ts";
import type { Context } from "./rules/rule.ts";
import { stringOf, type Tree } from "./syntax.ts";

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
  readonly #comments: Comment[];
  readonly #outline: Outline;
  readonly #lines: Lines;

  /** `text` is code that Lua compiles. Throws a `SyntaxError` if it is beyond the parser all the same. */
  constructor(readonly text: string) {
    const parser = new Parser(text);
    this.#outline = new Outline(parser.statements());
    this.#comments = parser.comments;
    this.#lines = new Lines(text);
  }

  /** Each `require` of a literal name. */
  requires(): { name: string; node: Tree.Node }[] {
    const found = [];
    for (const node of this.#outline.calls) {
      if (node.base.type !== "Identifier" || node.base.name !== "require") continue;
      const name = stringOf(node.arguments[0]);
      if (name !== undefined) found.push({ name, node });
    }
    return found;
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
      report: (node, rule, message) =>
        found.set(`${node.start} ${node.end} ${rule}`, { node, rule, message }),
    };
    for (const check of [checkNames, checkResults, checkCalls]) check(context);
    if (found.size === 0) return [];
    const ignored = this.#ignoredRules();
    return [...found.values()]
      .filter(({ node, rule }) =>
        ![node.start, node.end].some((offset) =>
          ignored.get(this.#lines.lineAt(offset))?.some((name) => name === rule || name === EVERY_RULE)
        )
      )
      .sort((a, b) => a.node.start - b.node.start)
      .map(({ node, rule, message }) => ({
        ...this.placeOf(node),
        rule,
        message,
        around: this.#lines.around(node.start, MAX_AROUND),
      }));
  }

  /** The rules by line. A comment that stands alone speaks of the line below it. */
  #ignoredRules(): Map<number, string[]> {
    const ignored = new Map<number, string[]>();
    for (const { start, end } of this.#comments) {
      const named = IGNORE.exec(this.text.slice(start, end))?.[1];
      if (named === undefined) continue;
      const standsAlone = this.#lines.around(start, MAX_AROUND)[0].trim() === "";
      const line = this.#lines.lineAt(start) + Number(standsAlone);
      ignored.set(line, [...ignored.get(line) ?? [], ...named.match(/[\w-]+/g) ?? [EVERY_RULE]]);
    }
    return ignored;
  }

  placeOf({ start }: Tree.Node): { line: number; column: number } {
    return { line: this.#lines.lineAt(start), column: this.#lines.columnAt(start) };
  }

  #excerpt({ start, end }: Tree.Node): string {
    const text = this.text.slice(start, Math.min(end, start + MAX_EXCERPT)).replace(/\s+/g, " ")
      .toWellFormed();
    return end - start > MAX_EXCERPT ? `${text}...` : text;
  }
}

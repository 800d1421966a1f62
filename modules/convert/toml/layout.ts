/** Finds where each table, key and value is in TOML text that is known to be valid. smol-toml does not say. */
import { parse } from "smol-toml";
import type { Path } from "../data.ts";
import type { Span } from "../patch/edits.ts";
import { skip, skipAll } from "../source.ts";

export type TomlNode = ValueNode | TableNode | TableArrayNode;

/** Whatever follows an `=` or is an item of an array. */
export interface ValueNode extends Span {
  kind: "value";
  pair?: Pair;
  items?: ValueNode[];
  table?: TableNode;
}

export interface TableNode {
  kind: "table";
  start: number;
  children: Map<string, TomlNode>;
  /** Each place where the name of a child is written. */
  names: WrittenKey[];
  /** Where its own keys are written. A table that only the headers of its sub-tables imply has none. */
  block?: Block;
  /** For a table made by dotted keys, what they start with, as written: `a.b.`. */
  prefix?: string;
}

interface WrittenKey extends Span {
  name: string;
}

export interface TableArrayNode {
  kind: "table array";
  start: number;
  tables: TableNode[];
}

/** A header with its pairs, the pairs before the first header, or an inline table. */
export interface Block extends Span {
  kind: "section" | "top" | "inline";
  pairs: Pair[];
}

export interface Pair extends Span {
  keyEnd: number;
  valueStart: number;
  block: Block;
}

export interface Layout {
  root: TableNode;
  /** The top block, then the sections. */
  blocks: Block[];
}

export const TRIVIA = /\s+|#[^\r\n]*/y;
const BARE_KEY = /[\w-]+/y;
const BARE_VALUE = /\d{4}-\d\d-\d\d \d[^\s,\]}#]*|[^\s,\]}#]+/y;

export function scanLayout(text: string): Layout {
  return new LayoutScanner(text).document();
}

/** Positions in `path` count from 1. */
export function nodeAt(root: TableNode, path: Path): TomlNode {
  return path.reduce((node: TomlNode, step): TomlNode => {
    if (node.kind === "table array") return node.tables[Number(step) - 1];
    if (node.kind === "value" && node.items) return node.items[Number(step) - 1];
    return (node.kind === "table" ? node : node.table!).children.get(String(step))!;
  }, root);
}

class LayoutScanner {
  #at = 0;

  constructor(readonly text: string) {}

  document(): Layout {
    const root = newTable(0, { kind: "top", start: 0, end: 0, pairs: [] });
    const blocks = [root.block!];
    for (let table = root; this.#peek() !== undefined;) {
      if (this.#peek() === "[") blocks.push((table = this.#header(root)).block!);
      else this.#pair(table);
    }
    return { root, blocks };
  }

  #header(root: TableNode): TableNode {
    const start = this.#at;
    const brackets = this.text.startsWith("[[", start) ? 2 : 1;
    this.#at += brackets;
    const keys = this.#keys();
    this.#at += brackets;
    const last = keys.pop()!;
    const { name } = last;
    const parent = keys.reduce((table, key) => descend(table, key, start), root);
    if (brackets === 2) {
      if (!parent.children.has(name)) parent.children.set(name, { kind: "table array", start, tables: [] });
      (parent.children.get(name) as TableArrayNode).tables.push(newTable(start));
    }
    const table = descend(parent, last, start);
    table.block = { kind: "section", start, end: this.#at, pairs: [] };
    return table;
  }

  #pair(owner: TableNode): void {
    const start = this.#at;
    const block = owner.block!;
    const keys = this.#keys();
    const last = keys.pop()!;
    const { name, end: keyEnd } = last;
    let table = owner;
    for (const key of keys) {
      table = descend(table, key, start);
      table.block ??= block;
      table.prefix ??= `${this.text.slice(start, key.end)}.`;
    }
    this.#at++;
    const node = this.#value();
    node.pair = { start, end: node.end, keyEnd, valueStart: node.start, block };
    table.children.set(name, node);
    table.names.push(last);
    block.pairs.push(node.pair);
    block.end = node.end;
  }

  /** Stops at the `=` or `]` after a dotted key. */
  #keys(): WrittenKey[] {
    const keys = [];
    for (;; this.#at++) {
      const isQuoted = isQuote(this.#peek());
      const start = this.#at;
      const end = this.#at = isQuoted ? this.#stringEnd() : skip(BARE_KEY, this.text, start);
      const written = this.text.slice(start, end);
      keys.push({ name: isQuoted ? parse(`key = ${written}`).key as string : written, start, end });
      if (this.#peek() !== ".") return keys;
    }
  }

  #value(): ValueNode {
    const first = this.#peek();
    const start = this.#at;
    const node: ValueNode = { kind: "value", start, end: start };
    if (first === "[") {
      const items: ValueNode[] = node.items = [];
      this.#list("]", () => items.push(this.#value()));
    } else if (first === "{") {
      const table = node.table = newTable(start, { kind: "inline", start, end: start, pairs: [] });
      this.#list("}", () => this.#pair(table));
    } else this.#at = isQuote(first) ? this.#stringEnd() : skip(BARE_VALUE, this.text, start);
    node.end = this.#at;
    return node;
  }

  #list(closer: string, readEntry: () => void): void {
    for (this.#at++; this.#peek() !== closer;) {
      readEntry();
      if (this.#peek() === ",") this.#at++;
    }
    this.#at++;
  }

  #stringEnd(): number {
    const { text } = this;
    const quote = text[this.#at];
    const delimiter = text.startsWith(quote.repeat(3), this.#at) ? quote.repeat(3) : quote;
    let at = this.#at + delimiter.length;
    while (!text.startsWith(delimiter, at)) at += quote === '"' && text[at] === "\\" ? 2 : 1;
    at += delimiter.length;
    // A multi-line string may end with quotes of its own.
    while (text[at] === quote) at++;
    return at;
  }

  #peek(): string | undefined {
    return this.text[this.#at = skipAll(TRIVIA, this.text, this.#at)];
  }
}

function newTable(start: number, block?: Block): TableNode {
  return { kind: "table", start, children: new Map(), names: [], block };
}

/** The table that `key` names, made if need be, or the latest of the array of tables with that name. */
function descend(table: TableNode, key: WrittenKey, start: number): TableNode {
  const { name } = key;
  table.names.push(key);
  if (!table.children.has(name)) table.children.set(name, newTable(start));
  const child = table.children.get(name)!;
  return child.kind === "table array" ? child.tables.at(-1)! : child as TableNode;
}

function isQuote(character: string | undefined): boolean {
  return character === '"' || character === "'";
}

/** Reads the text of any dialect, keeping the place of each header, key and value. */
import type { Span } from "../patch/edits.ts";
import { skip, syntaxError } from "../source.ts";
import { type Contents, type Entry, foldKey, foldSection, type Table } from "./contents.ts";
import type { Dialect } from "./dialect.ts";
import { matchAt } from "./lines.ts";

/** From the prefix, or else the key, to the end of the value. */
export interface Pair extends Span {
  keyStart: number;
  keyEnd: number;
  valueStart: number;
}

/** From a header to the end of its last pair. The first block of a file has no header. */
export interface Block extends Span {
  name: string;
  headerEnd: number;
  pairs: Pair[];
}

export interface PlacedEntry extends Entry {
  /** Also those that another one overrides. */
  pairs: Pair[];
}

export interface PlacedTable extends Table<PlacedEntry> {
  blocks: Block[];
}

export interface DialectFile {
  blocks: Block[];
  contents: Contents<PlacedTable>;
}

const WHITE_SPACE = /[ \t\f\v\r\n]*/y;

export function readDialect(dialect: Dialect, text: string): DialectFile {
  checkCharacters(text);
  return new Reader(dialect, text).read();
}

function checkCharacters(text: string): void {
  if (text.includes("\0")) throw syntaxError(text, text.indexOf("\0"), "a NUL character");
  // Programs disagree on whether it ends a line.
  const loneReturn = text.includes("\n") ? text.search(/\r(?!\n)/) : -1;
  if (loneReturn >= 0) throw syntaxError(text, loneReturn, "a carriage return without a line feed");
}

class Reader {
  readonly #blocks: Block[] = [];
  readonly #contents: Contents<PlacedTable> = new Map();
  #section = "";
  #table: PlacedTable;

  constructor(readonly dialect: Dialect, readonly text: string) {
    this.#table = this.#openBlock("", 0, 0);
  }

  read(): DialectFile {
    const { dialect, text } = this;
    for (let at = 0; (at = skip(WHITE_SPACE, text, at)) < text.length;) {
      const ignoredEnd = skip(dialect.ignored, text, at);
      at = ignoredEnd > at ? ignoredEnd : this.#readHeader(at) ?? this.#readPair(at);
    }
    return { blocks: this.#blocks, contents: this.#contents };
  }

  #readHeader(start: number): number | undefined {
    const { sections } = this.dialect;
    const header = sections && matchAt(sections.header, this.text, start);
    if (!header) return undefined;
    const end = start + header[0].length;
    const name = sections.nameOf(header);
    if (name === "") this.#fail(start, "a section without a name");
    this.#table = this.#openBlock(name, start, end);
    return end;
  }

  #openBlock(name: string, start: number, end: number): PlacedTable {
    const block: Block = { name, start, end, headerEnd: end, pairs: [] };
    this.#blocks.push(block);
    this.#section = foldSection(this.dialect, name);
    const earlier = this.#contents.get(this.#section);
    const table: PlacedTable = { entries: new Map(), blocks: [block] };
    if (!earlier) {
      this.#contents.set(this.#section, { name, tables: [table] });
      return table;
    }
    const rule = this.dialect.sections!.repeated(name);
    if (rule === "error") this.#fail(start, `the section ${JSON.stringify(name)} is repeated`);
    if (rule === "array") earlier.tables.push(table);
    else earlier.tables[0].blocks.push(block);
    return earlier.tables.at(-1)!;
  }

  #readPair(start: number): number {
    const { dialect, text } = this;
    const match = matchAt(dialect.assignment, text, start) ??
      this.#fail(start, `a line that is not valid in the ${dialect.name} format`);
    if (this.#blocks.length === 1 && dialect.sections?.globalKeys === "error") {
      this.#fail(start, "a key before the first section");
    }
    const [{ length }, prefix, written, separator] = match;
    const name = dialect.keyEscapes?.read(written) ?? written;
    if (!name.isWellFormed()) this.#fail(start, "half of a surrogate pair");
    const key = foldKey(dialect, name);
    const keyStart = start + prefix.length;
    const valueStart = start + length;
    const { value, end } = separator === undefined
      ? { value: dialect.bareValue!, end: valueStart }
      : dialect.readValue({ text, start: valueStart, key, indent: this.#indent(start) });
    const pair = { start, keyStart, keyEnd: keyStart + written.length, valueStart, end };
    const block = this.#blocks.at(-1)!;
    block.pairs.push(pair);
    block.end = end;
    this.#addValue(key, name, value, pair);
    return end;
  }

  #addValue(key: string, name: string, value: string, pair: Pair): void {
    const entry = this.#table.entries.get(key);
    if (!entry) return void this.#table.entries.set(key, { name, values: [value], pairs: [pair] });
    const rule = this.dialect.repeatedKey(key, this.#section);
    if (rule === "error") this.#fail(pair.start, `the key ${JSON.stringify(name)} is repeated`);
    if (rule === "array") entry.values.push(value);
    if (rule === "last") entry.values[0] = value;
    entry.pairs.push(pair);
  }

  #indent(offset: number): number {
    let start = offset;
    while (this.text[start - 1] === " " || this.text[start - 1] === "\t") start--;
    return offset - start;
  }

  #fail(offset: number, problem: string): never {
    throw syntaxError(this.text, offset, problem);
  }
}

/** Sets, adds and removes the keys of one section. */
import { type Data, failAt, type Path } from "../data.ts";
import { alignItems } from "../patch/alignment.ts";
import type { Edits } from "../patch/edits.ts";
import { missingMembers } from "../patch/revisions.ts";
import { aboveComments, separatorLike } from "../patch/sections.ts";
import { type Entry, foldSection, type Table } from "./contents.ts";
import type { Dialect } from "./dialect.ts";
import type { Block, DialectFile, Pair, PlacedEntry, PlacedTable } from "./reader.ts";

/** What a new line imitates. */
interface Style {
  /** Indentation, and a word such as `export`. */
  margin: string;
  separator: string;
}

export class KeyEditor {
  /** For a section that has no line to imitate. */
  readonly #sectionStyle: Style;

  constructor(readonly dialect: Dialect, readonly edits: Edits, readonly file: DialectFile) {
    const usual = { margin: dialect.sections?.margin ?? "", separator: dialect.separator };
    const model = file.blocks.findLast(({ name, pairs }) => name !== "" && pairs.length > 0);
    this.#sectionStyle = this.#styleOf(model?.pairs ?? [], usual);
  }

  update(table: PlacedTable, wanted: Table): void {
    const { dialect } = this;
    const section = foldSection(dialect, table.blocks[0].name);
    for (const [key, entry] of table.entries) {
      const values = wanted.entries.get(key)?.values;
      if (!values) {
        for (const pair of entry.pairs) this.#remove(pair);
        continue;
      }
      if (values.length === entry.values.length && values.every((value, i) => value === entry.values[i])) {
        continue;
      }
      const rule = dialect.repeatedKey(key, section);
      if (rule === "array") this.#updateItems(key, entry, values);
      else this.#set(entry.pairs.at(rule === "first" ? 0 : -1)!, key, values[0]);
    }
    const added = missingMembers(wanted.entries, table.entries);
    if (added.length > 0) this.#add(table, added);
  }

  /** The lines of a section that the file does not have. */
  linesOf(name: string, { entries }: Table): string {
    return this.#lines(missingMembers(entries, new Set()), this.#sectionStyle, name);
  }

  #updateItems(key: string, { pairs, values: old }: PlacedEntry, wanted: string[]): void {
    const { edits } = this;
    // Nothing can go before a key that shares its header's line.
    const kept = edits.startsLine(pairs[0].start)
      ? alignItems(old as Data[], wanted)
      : [[0, 0], ...alignItems(old.slice(1), wanted.slice(1)).map(([i, j]) => [i + 1, j + 1])];
    const staying = new Set(kept.map(([i]) => i));
    const leaving = [...old.keys()].filter((i) => !staying.has(i) && edits.startsLine(pairs[i].start));
    const movable = Map.groupBy(leaving.reverse(), (i) => old[i]);
    let [nextOld, nextWanted] = [0, 0];
    for (const [i, j] of [...kept, [old.length, wanted.length]]) {
      const neighbour = pairs[Math.max(0, nextOld - 1)];
      const offset = nextOld > 0 ? edits.nextLine(neighbour.end) : edits.lineStart(neighbour.start);
      for (const value of wanted.slice(nextWanted, j)) {
        const source = movable.get(value)?.pop();
        edits.insert(
          offset,
          source === undefined ? this.#lineLike(neighbour, key, value) : this.#textOf(pairs[source]),
        );
      }
      for (const pair of pairs.slice(nextOld, i)) this.#remove(pair);
      if (old[i] !== wanted[j]) this.#set(pairs[i], key, wanted[j]);
      [nextOld, nextWanted] = [i + 1, j + 1];
    }
  }

  #lineLike(model: Pair, key: string, value: string): string {
    const name = this.edits.text.slice(model.keyStart, model.keyEnd);
    return this.#line(name, key, value, this.#styleOf([model], this.#sectionStyle));
  }

  /** An item that only moves keeps its spelling and its comment. */
  #textOf({ start, end }: Pair): string {
    const { edits } = this;
    return edits.text.slice(edits.lineStart(start), edits.nextLine(end)).replace(/\r\n?/g, "\n");
  }

  #remove(pair: Pair): void {
    const { edits } = this;
    if (edits.startsLine(pair.start)) edits.removeLines(pair);
    else edits.remove(edits.beforeSpaces(pair.start), edits.lineEnd(pair.end));
  }

  #set(pair: Pair, key: string, value: string): void {
    const { dialect, edits } = this;
    const old = edits.text.slice(pair.valueStart, pair.end);
    let separator = edits.text.slice(pair.keyEnd, pair.valueStart);
    if (dialect.hasFixedSeparator || separator === "") separator = this.#sectionStyle.separator;
    else if (old === "" && /^\s.*\S$/.test(separator)) separator += " ";
    const written = dialect.writeValue(value, { key, margin: edits.margin(pair.start), old });
    // Where there was no value, a comment may follow at once.
    const gap = old === "" && /\S/.test(edits.text[pair.end]) ? " " : "";
    edits.replace(pair.keyEnd, pair.end, joined(separator, written) + gap);
  }

  #add(table: PlacedTable, added: [string, Entry][]): void {
    const { dialect, edits } = this;
    const { includeKey } = dialect;
    const block = table.blocks.at(includeKey ? 0 : -1)!;
    if (block.name === "" && dialect.sections && dialect.sections.globalKeys !== "usual") {
      failAt(`in the ${dialect.name} format every key needs a section`, ["", added[0][1].name]);
    }
    const usual = block.name === "" ? { ...this.#sectionStyle, margin: "" } : this.#sectionStyle;
    const lines = this.#lines(added, this.#styleOf(block.pairs, usual), block.name);
    const include = includeKey === undefined ? undefined : table.entries.get(includeKey)?.pairs[0];
    const firstSection: Block | undefined = this.file.blocks[1];
    if (include && include.end <= block.end) edits.insert(aboveComments(edits, include.start), lines);
    else if (block.end > 0) edits.insert(edits.nextLine(block.end), lines);
    else if (firstSection) edits.insert(aboveComments(edits, firstSection.start), `${lines}\n`);
    else edits.insert(edits.text.length, lines);
  }

  #lines(entries: [string, Entry][], style: Style, section: string): string {
    const { name: format, newKey, keyEscapes, includeKey, sections } = this.dialect;
    const path: Path = sections ? [section] : [];
    return entries.toSorted(([a], [b]) => Number(a === includeKey) - Number(b === includeKey))
      .flatMap(([key, { name, values }]) => {
        if (!newKey.test(name)) {
          failAt(`${JSON.stringify(name)} cannot be a key in the ${format} format`, path);
        }
        return values.map((value) => this.#line(keyEscapes?.write(name) ?? name, key, value, style));
      }).join("");
  }

  #line(writtenKey: string, key: string, value: string, { margin, separator }: Style): string {
    const written = this.dialect.writeValue(value, { key, margin, old: "" });
    return `${margin}${writtenKey}${joined(separator, written)}\n`;
  }

  #styleOf(pairs: Pair[], usual: Style): Style {
    const { edits } = this;
    const last = pairs.findLast(({ start }) => edits.startsLine(start));
    const complete = pairs.findLast(({ valueStart, end }) =>
      valueStart < end && edits.lineEnd(valueStart) > valueStart
    );
    const separator = complete && !this.dialect.hasFixedSeparator
      ? separatorLike(edits.text.slice(complete.keyEnd, complete.valueStart))
      : "";
    return {
      margin: last ? edits.text.slice(edits.lineStart(last.start), last.keyStart) : usual.margin,
      separator: /^[ =:]+$/.test(separator) ? separator : usual.separator,
    };
  }
}

/** Leaves no white space at the end of the key's line. */
function joined(separator: string, written: string): string {
  return (written === "" || written[0] === "\n" ? separator.trimEnd() : separator) + written;
}

/** Edits the text of any dialect to hold new values. */
import type { Value } from "../../../runtime/binding/mod.ts";
import { areEqual, type Data, failAt, sortedEntries } from "../data.ts";
import { alignItems } from "../patch/alignment.ts";
import { SavedDocument } from "../patch/document.ts";
import type { Edits } from "../patch/edits.ts";
import { missingMembers } from "../patch/revisions.ts";
import { aboveComments, followsBlankLine, removeSections } from "../patch/sections.ts";
import { type Contents, dataOf, documentOf, type Section, type Table } from "./contents.ts";
import type { Dialect } from "./dialect.ts";
import { KeyEditor } from "./key_editor.ts";
import { type Block, type DialectFile, type PlacedTable, readDialect } from "./reader.ts";
import { wantedContents } from "./wanted.ts";

export function patchDialect(dialect: Dialect, bytes: Uint8Array, value: Value): Uint8Array {
  const saved = new SavedDocument(bytes);
  const file = readDialect(dialect, saved.text);
  const wanted = wantedContents(dialect, value, file.contents);
  const document = documentOf(dialect, wanted, "folded");
  if (areEqual(documentOf(dialect, file.contents, "folded"), document)) return bytes;
  return saved.edited(
    document,
    [(edits) => new SectionEditor(dialect, edits, file).update(wanted)],
    (text) => documentOf(dialect, readDialect(dialect, text).contents, "folded"),
  );
}

interface Addition {
  name: string;
  table: Table;
  /** The block that it goes before. Without one, it goes at the end. */
  before?: Block;
  mayStandAnywhere?: boolean;
}

class SectionEditor {
  readonly #keys: KeyEditor;
  readonly #removed: PlacedTable[] = [];
  readonly #added: Addition[] = [];
  readonly #nextBlocks: Map<Block, Block | undefined>;

  constructor(readonly dialect: Dialect, readonly edits: Edits, readonly file: DialectFile) {
    this.#keys = new KeyEditor(dialect, edits, file);
    this.#nextBlocks = new Map(file.blocks.map((block, i) => [block, file.blocks[i + 1]]));
  }

  update(wanted: Contents): void {
    for (const [folded, old] of this.file.contents) {
      this.#updateSection(old, wanted.get(folded)?.tables ?? []);
    }
    this.#planNewSections(missingMembers(wanted, this.file.contents).map(([, section]) => section));
    // Last, since keys that were added at the same offset belong to the section above.
    this.#addAndRemove(wanted.get("")!.tables[0].entries.size > 0);
  }

  #updateSection({ name, tables: old }: Section<PlacedTable>, wanted: Table[]): void {
    if (old.length === 1 && wanted.length === 1) return this.#keys.update(old[0], wanted[0]);
    const [before, after] = [old, wanted].map((tables) => tables.map((table) => dataOf(table, "folded")));
    let [nextOld, nextWanted] = [0, 0];
    for (const [i, j] of [...alignItems(before as Data[], after), [old.length, wanted.length]]) {
      const place = nextOld > 0 ? this.#nextBlocks.get(old[nextOld - 1].blocks[0]) : old[0].blocks[0];
      for (const table of wanted.slice(nextWanted, j)) this.#added.push({ name, table, before: place });
      for (const table of old.slice(nextOld, i)) this.#removed.push(table);
      if (i < old.length) this.#keys.update(old[i], wanted[j]);
      [nextOld, nextWanted] = [i + 1, j + 1];
    }
  }

  #planNewSections(sections: Section[]): void {
    if (sections.length === 0) return;
    const { rank = () => 0, overrides } = this.dialect.sections!;
    const overriding = this.file.blocks.flatMap((block) => {
      const test = overrides?.(block.name);
      return test ? [{ block, test }] : [];
    });
    for (const { name, tables } of sections.sort((a, b) => rank(a.name) - rank(b.name))) {
      const before = overriding.find(({ test }) => test(name))?.block;
      const mayStandAnywhere = !before && tables.length === 1 && rank(name) === 0;
      for (const table of tables) this.#added.push({ name, table, before, mayStandAnywhere });
    }
  }

  /** A section that was moved or renamed keeps its text, and the comments directly above it. */
  #addAndRemove(hasGlobalKeys: boolean): void {
    const { edits, file } = this;
    const removed = new Map(
      this.#removed.flatMap(({ blocks }) => blocks.map((block) => [block, block.start])),
    );
    const movable = this.#added.length === 0 ? [] : this.#removed.filter(({ blocks }) => blocks.length === 1);
    const sources = Map.groupBy(movable.reverse(), fingerprint);
    const gap = this.#sectionGap();
    const appended: string[] = [];
    for (const { name, table, before, mayStandAnywhere } of this.#added) {
      const source = sources.get(fingerprint(table))?.pop()?.blocks[0];
      if (source && mayStandAnywhere) {
        edits.replace(source.start, source.headerEnd, this.#header(name));
        removed.delete(source);
        continue;
      }
      if (source) removed.set(source, this.#aboveComments(source));
      const text = source
        ? this.#textOf(source, name)
        : `${this.#header(name)}\n${this.#keys.linesOf(name, table)}`;
      if (before) edits.insert(this.#aboveComments(before), text + gap);
      else appended.push(text);
    }
    removeSections(edits, [...removed].map(([{ end }, start]) => ({ start, end })));
    if (appended.length === 0) return;
    const { length } = edits.text;
    const isEmptied = removed.size === file.blocks.length - 1 &&
      edits.isBlank(0, file.blocks[1]?.start ?? length);
    const needsGap = isEmptied ? hasGlobalKeys : !followsBlankLine(edits, length);
    edits.insert(length, (needsGap ? gap : "") + appended.join(gap));
  }

  #textOf(block: Block, name: string): string {
    const { text } = this.edits;
    const header = name === block.name ? text.slice(block.start, block.headerEnd) : this.#header(name);
    const above = text.slice(this.#aboveComments(block), block.start);
    return (above + header + text.slice(block.headerEnd, this.edits.nextLine(block.end))).replace(
      /\r\n?/g,
      "\n",
    );
  }

  #header(name: string): string {
    return (/[\r\n]/.test(name) ? undefined : this.dialect.sections!.headerFor(name)) ??
      failAt(`${JSON.stringify(name)} cannot be a section in the ${this.dialect.name} format`, []);
  }

  #aboveComments(block: Block): number {
    return aboveComments(this.edits, block.start);
  }

  /** A blank line, unless the file puts none between its sections. */
  #sectionGap(): string {
    const second: Block | undefined = this.file.blocks[2];
    return !second || followsBlankLine(this.edits, this.#aboveComments(second)) ? "\n" : "";
  }
}

function fingerprint(table: Table): string {
  return JSON.stringify(sortedEntries(dataOf(table, "folded")));
}

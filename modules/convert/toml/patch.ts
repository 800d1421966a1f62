/** Edits TOML text to hold a new value. */
import type { Value } from "../../../runtime/binding/mod.ts";
import { areEqual, type Data, type DataMap, type Key, type Path } from "../data.ts";
import { inBaseOf } from "../numbers.ts";
import { editBracketed, type ListStyle } from "../patch/bracketed.ts";
import { patchDocument } from "../patch/document.ts";
import type { Edits, Span } from "../patch/edits.ts";
import { findRenames } from "../patch/pairing.ts";
import { missingMembers, reviseItems } from "../patch/revisions.ts";
import {
  aboveComments,
  belowComments,
  followsBlankLine,
  removeSections,
  separatorLike,
} from "../patch/sections.ts";
import { parseToml } from "./decode.ts";
import {
  type Block,
  type Layout,
  type Pair,
  scanLayout,
  type TableArrayNode,
  type TableNode,
  type TomlNode,
  TRIVIA,
  type ValueNode,
} from "./layout.ts";
import * as encode from "./encode.ts";

const ARRAY_STYLE: ListStyle = { trivia: TRIVIA, gap: " " };
const INLINE_TABLE_STYLE: ListStyle = { ...ARRAY_STYLE, padding: " " };

export function patchToml(bytes: Uint8Array, value: Value): Uint8Array {
  const wanted = encode.readTomlTable(value, { mixed: "raise" });
  return patchDocument(bytes, wanted, (text) => {
    const old = parseToml(text);
    return { value: old, editors: [(edits) => new TomlEditor(edits, scanLayout(text)).update(old, wanted)] };
  });
}

class TomlEditor {
  /** Inserted last: at one offset, a new header must come after the new pairs of the section before it. */
  readonly #newSections: [offset: number, text: string][] = [];
  readonly #removedSections: Span[] = [];
  /** The pairs of an inline table are edited together, once its dotted keys have been visited. */
  readonly #removedInline = new Set<Pair>();
  readonly #addedInline = new Map<Block, string[]>();
  /** The end of the block before each section, above which its comments cannot reach. */
  readonly #previousEnds = new Map<number, number>();
  readonly #separator: string;

  constructor(readonly edits: Edits, readonly layout: Layout, parent?: TomlEditor) {
    if (parent) {
      [this.#separator, this.#previousEnds] = [parent.#separator, parent.#previousEnds];
      return;
    }
    const { blocks } = layout;
    const model = blocks.find(({ pairs }) => pairs.length > 0)?.pairs[0];
    this.#separator = model ? this.#separatorOf(model) : " = ";
    blocks.slice(1).forEach(({ start }, i) => this.#previousEnds.set(start, blocks[i].end));
  }

  update(old: DataMap, wanted: DataMap): void {
    this.#updateTable(this.layout.root, old, wanted, []);
    this.#finish();
  }

  #finish(): void {
    removeSections(this.edits, this.#removedSections);
    for (const [offset, text] of this.#newSections) this.edits.insert(offset, text);
  }

  #updateTable(table: TableNode, old: DataMap, wanted: DataMap, path: Path): void {
    const kept = new Set<Key>();
    const newNames = new Map([...findRenames(old, wanted)].map(([name, oldName]) => [oldName, name]));
    for (const [key, child] of table.children) {
      const name = newNames.get(key) ?? key;
      const [before, value] = [old.get(key)!, wanted.get(name)];
      // A key added to a table of dotted keys would start with its old name.
      const isStuck = name !== key && child.kind === "table" && child.prefix && !areEqual(before, value);
      if (value !== undefined && !isStuck && this.#updateNode(child, before, value, [...path, name])) {
        kept.add(name);
      } else this.#remove(child);
    }
    for (const { name, start, end } of newNames.size > 0 ? table.names : []) {
      if (kept.has(newNames.get(name)!)) {
        this.edits.replace(start, end, encode.formatKey(newNames.get(name)!));
      }
    }
    const added = missingMembers(wanted, kept);
    if (added.length > 0) this.#addMembers(table, added, path);
  }

  /** False if `wanted` cannot be written in the form that `node` has. */
  #updateNode(node: TomlNode, old: Data, wanted: Data, path: Path): boolean {
    if (areEqual(old, wanted)) return true;
    if (node.kind === "value") this.#updateValue(node, old, wanted);
    else if (node.kind === "table array") {
      if (!encode.isTableArray(wanted)) return false;
      this.#updateTableArray(node, old as DataMap[], wanted, path);
    } else {
      // Without a header, a table exists only through its members.
      if (!encode.isTable(wanted) || (wanted.size === 0 && !ownBlock(node))) return false;
      this.#updateTable(node, old as DataMap, wanted, path);
    }
    return true;
  }

  #updateValue(node: ValueNode, old: Data, wanted: Data): void {
    const { edits } = this;
    if (areEqual(old, wanted)) return;
    if (node.items && Array.isArray(wanted)) {
      const olds = new Map(node.items.map((item, i) => [item, (old as Data[])[i]]));
      const model = node.items.length > 0 ? edits.text.slice(node.items[0].start, node.items[0].end) : "";
      const revisions = reviseItems(node.items, old as Data[], wanted, {
        update: (item, value) => this.#updateValue(item, olds.get(item)!, value),
        add: (value, source) => () => {
          if (!source) return formatLike(model.slice(0, 1), value);
          const copy = this.#fork();
          copy.#updateValue(source, olds.get(source)!, value);
          return copy.edits.excerpt(source.start, source.end);
        },
      });
      editBracketed(edits, node, revisions, ARRAY_STYLE);
    } else if (node.table && encode.isTable(wanted)) {
      this.#updateTable(node.table, old as DataMap, wanted, []);
      const block = node.table.block!;
      editBracketed(edits, node, [
        ...block.pairs.map((entry) => ({ entry, isRemoved: this.#removedInline.has(entry) })),
        ...(this.#addedInline.get(block) ?? []).map((pair) => ({ added: () => pair })),
      ], INLINE_TABLE_STYLE);
    } else edits.replace(node.start, node.end, formatLike(edits.text.slice(node.start, node.end), wanted));
  }

  #updateTableArray(array: TableArrayNode, old: DataMap[], wanted: DataMap[], path: Path): void {
    const olds = new Map(array.tables.map((table, i) => [table, old[i]]));
    const revisions = reviseItems(array.tables, old, wanted, {
      update: (table, value) => this.#updateNode(table, olds.get(table)!, value, path),
      add: (value, source) => () =>
        (source && this.#movedTable(source, olds.get(source)!, value, path)) ??
          encode.formatSections(value as DataMap, path, true, this.#separator).join("\n"),
    });
    let offset: number | undefined;
    for (const revision of revisions) {
      if ("entry" in revision) {
        if (revision.isRemoved) this.#remove(revision.entry);
        offset = belowComments(this.edits, endOf(revision.entry));
      } else if (offset === undefined) this.#insertAbove(array, revision.added());
      else this.#newSections.push([offset, `\n${revision.added()}`]);
    }
  }

  /** The sections of an item that changes places. Undefined if others stand among them, or they need a new name. */
  #movedTable(table: TableNode, old: DataMap, wanted: Data, path: Path): string | undefined {
    const { edits } = this;
    const sections = sectionsOf(table).sort((a, b) => a.start - b.start);
    const isOnePiece = sections.slice(1).every(({ start }, i) =>
      this.#previousEnds.get(start) === sections[i].end
    );
    const header = `[[${path.map(encode.formatKey).join(".")}]]`;
    if (!isOnePiece || !edits.text.startsWith(header, table.start)) return undefined;
    const start = this.#commentsStart(table);
    const copy = this.#fork();
    copy.#updateTable(table, old, wanted as DataMap, path);
    copy.#finish();
    this.#removedSections.push({ start, end: sections[0].end });
    return copy.edits.excerpt(start, edits.nextLine(endOf(table)));
  }

  #fork(): TomlEditor {
    return new TomlEditor(this.edits.fork(), this.layout, this);
  }

  #remove(node: TomlNode): void {
    if (node.kind === "value") {
      if (node.pair!.block.kind === "inline") this.#removedInline.add(node.pair!);
      else this.edits.removeLines(node.pair!);
      return;
    }
    const section = node.kind === "table" && ownBlock(node);
    if (section) this.#removedSections.push(section);
    for (const child of childrenOf(node)) this.#remove(child);
  }

  #addMembers(table: TableNode, members: [Key, Data][], path: Path): void {
    const { block, prefix } = table;
    const neighbour = prefix === undefined ? block?.pairs.at(-1) : lastPairOf(table);
    const separator = neighbour ? this.#separatorOf(neighbour) : this.#separator;
    if (block && (prefix !== undefined || block.kind === "inline")) {
      const pairs = members.map((member) => (prefix ?? "") + encode.formatPair(member, separator));
      return this.#addPairs(block, pairs, neighbour);
    }
    const { pairs, sections } = encode.formatMembers(members, path, separator);
    if (pairs.length > 0) {
      if (block) this.#addPairs(block, pairs, neighbour);
      else this.#insertAbove(table, encode.formatSection(path, false, pairs));
    }
    if (sections.length === 0) return;
    const { edits } = this;
    const offset = block?.kind === "top" ? edits.text.length : belowComments(edits, endOf(table));
    const hasGap = offset === 0 ? pairs.length === 0 : followsBlankLine(edits, offset);
    this.#newSections.push([offset, (hasGap ? "" : "\n") + sections.join("\n")]);
  }

  #addPairs(block: Block, pairs: string[], after: Pair | undefined): void {
    const { edits } = this;
    if (block.kind === "inline") {
      this.#addedInline.set(block, (this.#addedInline.get(block) ?? []).concat(pairs));
      return;
    }
    const anchor = after ?? (block.kind === "section" ? block : undefined);
    const margin = anchor ? edits.margin(anchor.start) : "";
    const lines = pairs.map((pair) => `${margin}${pair}\n`).join("");
    const firstSection = this.layout.blocks[1];
    if (anchor) edits.insert(edits.nextLine(anchor.end), lines);
    else if (firstSection) edits.insert(aboveComments(edits, firstSection.start), `${lines}\n`);
    else edits.insert(edits.text.length, lines);
  }

  #insertAbove(node: TomlNode, section: string): void {
    this.#newSections.push([this.#commentsStart(node), `${section}\n`]);
  }

  #commentsStart({ start }: TomlNode): number {
    const previousEnd = this.#previousEnds.get(start)!;
    const floor = previousEnd === 0 ? 0 : this.edits.nextLine(previousEnd);
    return aboveComments(this.edits, start, floor);
  }

  #separatorOf(pair: Pair): string {
    return separatorLike(this.edits.text.slice(pair.keyEnd, pair.valueStart));
  }
}

function ownBlock(table: TableNode): Block | undefined {
  return table.prefix === undefined ? table.block : undefined;
}

function sectionsOf(node: TomlNode): Block[] {
  if (node.kind === "value") return [];
  const own = node.kind === "table" && ownBlock(node);
  return [...own ? [own] : [], ...childrenOf(node).flatMap(sectionsOf)];
}

function childrenOf(node: TableNode | TableArrayNode): TomlNode[] {
  return node.kind === "table" ? [...node.children.values()] : node.tables;
}

/** The end of the last line that belongs to `node`. */
function endOf(node: TomlNode): number {
  if (node.kind === "value") return node.end;
  const ownEnd = node.kind === "table" ? ownBlock(node)?.end : undefined;
  return childrenOf(node).reduce((end, child) => Math.max(end, endOf(child)), ownEnd ?? 0);
}

/** The last of the dotted keys that make `node`. */
function lastPairOf(node: TomlNode): Pair | undefined {
  if (node.kind === "value") return node.pair;
  if (node.kind === "table array" || node.prefix === undefined) return undefined;
  return childrenOf(node).map(lastPairOf).reduce((a, b) => (b?.end ?? 0) > (a?.end ?? 0) ? b : a);
}

/** Keeps the quotes or the base of the literal `old` where `value` allows. */
function formatLike(old: string, value: Data): string {
  if (typeof value !== "string") return inBaseOf(old, value) ?? encode.formatValue(value);
  const isMultiLine = old.startsWith("'''") || old.startsWith('"""');
  const opening = /^...\r?\n/.test(old) || value.startsWith("\n") ? "\n" : "";
  if (old[0] === "'" && !/[^\P{Cc}\t\n]/u.test(value)) {
    if (isMultiLine && !value.includes("'''")) return `'''${opening}${value}'''`;
    if (!/['\n]/.test(value)) return `'${value}'`;
  }
  if (!isMultiLine) return encode.formatString(value);
  const lines = value.split("\n").map((line) => encode.formatString(line).slice(1, -1));
  // A quote needs its backslash only next to another, or to the closing ones.
  const body = lines.join("\n").replace(/\\(?:"(?!\\"|$)|([^]))/g, (escape, other) => other ? escape : '"');
  return `"""${opening}${body}"""`;
}

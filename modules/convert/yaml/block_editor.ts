/** The text work of a YAML patch: rewriting a node, and adding and removing the lines of entries. */
import { type Data, type DataMap, isScalar, type Scalar } from "../data.ts";
import { inBaseOf } from "../numbers.ts";
import { type Edits, SPACES } from "../patch/edits.ts";
import type { Revision } from "../patch/revisions.ts";
import { skip } from "../source.ts";
import { type BlockStyle, BlockWriter, formatFlowContent, hasEntries, untag } from "./encode.ts";
import { customTag, type YamlEntry, type YamlNode } from "./nodes.ts";
import { formatScalar } from "./scalars.ts";

/** Where a node stands. */
export type Slot = { kind: "root" } | { kind: "flow" } | { kind: "block"; entry: YamlEntry };

const REST_IS_COMMENT = /[ \t]*[#\r\n]/y;
const DOCUMENT_END = /^\.\.\.(?=\s)/m;

export class BlockEditor {
  readonly writer: BlockWriter;

  constructor(readonly edits: Edits, readonly style: BlockStyle) {
    this.writer = new BlockWriter(style);
  }

  /** For a file with no value yet. */
  appendDocument(data: Data): void {
    const { text } = this.edits;
    const offset = text.includes("---") ? DOCUMENT_END.exec(text)?.index : undefined;
    this.edits.insert(offset ?? text.length, `${this.writer.document(data)}\n`);
  }

  /** Keeps the node's anchor, the comment on its first line, and what it can of its style. */
  replace(node: YamlNode, wanted: Data, slot: Slot): void {
    const { edits } = this;
    const [properties, content] = this.#propertiesFor(node, wanted);
    const isFlow = slot.kind === "flow" || (node.style === "flow" && node.entries.length > 0);
    const text = isScalar(content)
      ? this.#scalarLike(node, content, slot)
      : isFlow || !hasEntries(content)
      ? formatFlowContent(content)
      : undefined;
    const isInline = node.style !== "block" && !node.block && node.end > node.start;
    if (text !== undefined && !text.includes("\n") && (isInline || slot.kind === "flow")) {
      // A space is missing after `key:` with no value, and before a plain scalar after `"key":`.
      const gap = edits.text[node.start - 1] === ":" ? " " : "";
      return edits.replace(node.start, node.end, gap + `${properties} ${text}`.slice(1));
    }
    if (slot.kind !== "block") return this.#replaceRoot(node, properties, content, text);
    const { start, key } = slot.entry;
    const written = text === undefined
      ? this.writer.content(content, properties, key ? ":" : "-", edits.column(start))
      : `${properties} ${text}`;
    this.#replaceAfter(slot.entry.indicatorEnd!, node, written);
  }

  editEntries(node: YamlNode, revisions: Revision<YamlEntry>[], slot: Slot): void {
    const { edits } = this;
    const margin = " ".repeat(edits.column(node.contentStart));
    const firstLeft = revisions.findIndex((revision) => "added" in revision || !revision.isRemoved);
    if (firstLeft < 0) this.#markEmpty(node, slot);
    // In `- a: 1` the first entry shares its line with the dash, which must stay.
    const sharesLine = !edits.startsLine(node.contentStart);
    let previous: YamlEntry | undefined;
    let insertAt: number | undefined;
    revisions.forEach((revision, i) => {
      if ("entry" in revision) {
        [previous, insertAt] = [revision.entry, undefined];
        if (!revision.isRemoved) return;
        if (sharesLine && i === 0) {
          this.#removeBesideDash(node.entries.slice(0, firstLeft + 1), revisions[firstLeft]);
        } else edits.removeLines({ start: revision.entry.start, end: this.#removalEnd(revision.entry) });
      } else if (!previous) edits.insert(node.contentStart, `${revision.added(margin)}\n${margin}`);
      else if (sharesLine && i === firstLeft) edits.insert(node.contentStart, revision.added(margin));
      else {
        insertAt ??= edits.nextLine(this.#entryEnd(previous));
        edits.insert(insertAt, `${margin}${revision.added(margin)}\n`);
      }
    });
  }

  /** The anchor and tag to write, each after a space, and the content that follows them. */
  #propertiesFor(node: YamlNode, wanted: Data): [string, Data] {
    const { text } = this.edits;
    const oldTag = customTag(node);
    const keepsTag = oldTag && wanted instanceof Map && wanted.size === 1 && wanted.has(oldTag);
    const [tag, content] = keepsTag
      ? [text.slice(node.tag!.start, node.tag!.end), wanted.get(oldTag)!]
      : untag(wanted);
    const anchor = node.anchor && text.slice(node.anchor.start, node.anchor.end);
    return [(anchor ? ` ${anchor}` : "") + (tag ? ` ${tag}` : ""), content];
  }

  #scalarLike(node: YamlNode, value: Scalar, slot: Slot): string {
    const { edits } = this;
    const quotes = node.style === "single" || node.style === "double" ? node.style : "plain";
    if (typeof value === "string" && slot.kind === "block" && quotes !== "double") {
      const column = edits.column(slot.entry.start);
      const oldIndent = node.block && node.block.indent > column ? node.block.indent - column : undefined;
      const block = (node.block || value.includes("\n")) &&
        this.writer.blockScalar(value, node.style === "folded" ? ">" : "|", column, oldIndent);
      if (block) return block;
    }
    const old = node.kind === "scalar" ? edits.text.slice(node.contentStart, node.end) : "";
    return inBaseOf(old, value) ?? formatScalar(value, slot.kind === "flow", quotes);
  }

  #replaceRoot(node: YamlNode, properties: string, content: Data, text: string | undefined): void {
    const { edits } = this;
    const written = text === undefined
      ? (properties && `${properties.slice(1)}\n`) + this.writer.entries(content as Data[] | DataMap, 0)
      : `${properties} ${text}`.slice(1);
    const start = edits.beforeSpaces(node.start);
    edits.replace(start, node.end, (edits.startsLine(node.start) ? "" : "\n") + written);
  }

  /** The first line of `written` goes before the comment on the indicator's line, and the rest below it. */
  #replaceAfter(indicatorEnd: number, node: YamlNode, written: string): void {
    const { edits } = this;
    const headEnd = this.#headEnd(indicatorEnd, node);
    const cut = skip(REST_IS_COMMENT, edits.text, headEnd) > headEnd ? headEnd : node.end;
    const headLength = written.search(/\n|$/);
    edits.replace(indicatorEnd, cut, written.slice(0, headLength));
    edits.replace(edits.lineEnd(cut), edits.lineEnd(node.end), written.slice(headLength));
  }

  /** The end of the anchor, tag and block header that are on the indicator's line. */
  #headEnd(indicatorEnd: number, { anchor, tag, block }: YamlNode): number {
    const lineEnd = this.edits.lineEnd(indicatorEnd);
    const ends = [anchor?.end, tag?.end, block?.headerEnd].map((end = 0) => end <= lineEnd ? end : 0);
    return Math.max(indicatorEnd, ...ends);
  }

  /** With no entries left, a block collection would read as null. */
  #markEmpty(node: YamlNode, slot: Slot): void {
    const empty = node.kind === "mapping" ? "{}" : "[]";
    if (slot.kind !== "block") return this.edits.insert(node.contentStart, `${empty}\n`);
    this.edits.insert(
      Math.max(slot.entry.indicatorEnd!, node.anchor?.end ?? 0, node.tag?.end ?? 0),
      ` ${empty}`,
    );
  }

  /** `entries` run from the first up to `firstLeft`, which moves up beside the dash if no comment is between. */
  #removeBesideDash(entries: YamlEntry[], firstLeft: Revision<YamlEntry>): void {
    const { edits } = this;
    const { start } = entries[0];
    const end = edits.lineEnd(this.#entryEnd(entries[0]));
    if ("added" in firstLeft) return edits.remove(start, end);
    const isAdjacent = (next: YamlEntry, i: number) =>
      edits.nextLine(this.#entryEnd(entries[i])) === edits.lineStart(next.start);
    if (entries.slice(1).every(isAdjacent)) edits.remove(start, firstLeft.entry.start);
    else edits.remove(edits.beforeSpaces(start), end);
  }

  /** An offset on the entry's last line. Comments below it that are indented further belong to it. */
  #entryEnd(entry: YamlEntry): number {
    const { edits } = this;
    const column = edits.column(entry.start);
    let { end } = entry;
    for (let line = edits.nextLine(end); line < edits.text.length; line = edits.nextLine(line)) {
      const first = skip(SPACES, edits.text, line);
      if (edits.text[first] === "#" && first - line > column) end = first;
      else if (first < edits.lineEnd(first)) break;
    }
    return end;
  }

  /** Where blocks are a risk, blank lines go with the entry, lest they join a `|+` block above it. */
  #removalEnd(entry: YamlEntry): number {
    const { edits } = this;
    let end = this.#entryEnd(entry);
    if (this.style.blockScalars !== "none") return end;
    for (let next; (next = edits.nextLine(end)) < edits.text.length && edits.line(next).trim() === "";) {
      end = next;
    }
    return end;
  }
}

/** The text work of a YAML patch: rewriting a node, and adding and removing the lines of entries. */
import { type Edits, SPACES } from "../patch/edits.ts";
import type { Revision } from "../patch/revisions.ts";
import { skip } from "../source.ts";
import type { BlockStyle } from "./encode.ts";
import type { YamlEntry, YamlNode } from "./nodes.ts";

/** Where a node stands. */
export type Slot = { kind: "root" } | { kind: "flow" } | { kind: "block"; entry: YamlEntry };

const REST_IS_COMMENT = /[ \t]*[#\r\n]/y;
/** What may come before the comments that open a file, which are about all of it as often as not. */
const FILE_HEAD = /^(?:\s*(?:#|$)|%|---\s*(?:#|$))/;
const BLANK_LINES = /\s*/y;

export class BlockEditor {
  constructor(readonly edits: Edits, readonly style: BlockStyle) {}

  /** `written` is as it would follow an indicator. The comment on the node's first line stays. */
  replace(node: YamlNode, slot: Slot, written: string): void {
    const { edits } = this;
    const isInline = node.style !== "block" && !node.block && node.end > node.start;
    if (slot.kind === "flow" || (isInline && !written.includes("\n"))) {
      // A space is missing after `key:` with no value, and before a plain scalar after `"key":`.
      edits.replace(node.start, node.end, written.slice(edits.text[node.start - 1] === ":" ? 0 : 1));
    } else if (slot.kind === "block") this.#replaceAfter(slot.entry.indicatorEnd!, node, written);
    else {
      const gap = edits.startsLine(node.start) ? "" : "\n";
      const end = node.style === "block" ? edits.lineEnd(node.end) : node.end;
      edits.replace(edits.beforeSpaces(node.start), end, gap + written.slice(1));
    }
  }

  removeAnchor({ anchor, contentStart, end, tag }: YamlNode): void {
    const { edits } = this;
    const next = skip(SPACES, edits.text, anchor!.end);
    if (contentStart === end && !tag) edits.replace(anchor!.start, anchor!.end, "null");
    else if (next < edits.lineEnd(next)) edits.remove(anchor!.start, next);
    else edits.remove(edits.beforeSpaces(anchor!.start), anchor!.end);
  }

  /** A block that ends the text without a line end keeps its value, when it gets one, only as `|-`. */
  closeBlockScalar({ block, contentStart }: YamlNode): void {
    if (!block?.isOpen) return;
    const header = this.edits.text.slice(contentStart, block.headerEnd);
    this.edits.replace(contentStart, block.headerEnd, `${header.replace("+", "")}-`);
  }

  editEntries(node: YamlNode, revisions: Revision<YamlEntry>[], slot: Slot): void {
    const { edits } = this;
    if (revisions.every((revision) => "entry" in revision && !revision.isRemoved)) return;
    const margin = " ".repeat(edits.column(node.contentStart));
    const firstLeft = revisions.findIndex((revision) => "added" in revision || !revision.isRemoved);
    if (firstLeft < 0) this.#markEmpty(node, slot);
    // In `- a: 1` the first entry shares its line with the dash, which must stay.
    const sharesLine = !edits.startsLine(node.contentStart);
    const isReordered = revisions.some((revision) => "added" in revision && revision.movedFrom);
    const gap = isReordered && !sharesLine && this.#isSpaced(node) ? "\n" : "";
    let previous: YamlEntry | undefined;
    let insertAt: number | undefined;
    revisions.forEach((revision, i) => {
      if ("entry" in revision) {
        const { entry, isRemoved } = revision;
        if (gap && previous && (isRemoved || i === firstLeft)) {
          edits.remove(this.#blankLinesStart(entry), this.commentsStart(entry));
        } else if (gap && !previous && i > 0) edits.insert(this.commentsStart(entry), gap);
        [previous, insertAt] = [entry, undefined];
        if (!isRemoved) return;
        if (sharesLine && i === 0) {
          this.#removeBesideDash(node.entries.slice(0, firstLeft + 1), revisions[firstLeft]);
        } else edits.removeLines({ start: entry.start, end: this.#removalEnd(entry) });
      } else if (sharesLine && !previous) {
        edits.insert(node.contentStart, `${revision.added(margin)}\n${margin}`);
      } else if (sharesLine && i === firstLeft) edits.insert(node.contentStart, revision.added(margin));
      else {
        insertAt ??= previous ? edits.nextLine(this.entryEnd(previous)) : this.commentsStart(node.entries[0]);
        edits.insert(insertAt, `${i > firstLeft ? gap : ""}${margin}${revision.added(margin)}\n`);
      }
    });
  }

  /** The start of the comment lines directly above an entry and level with it, or else of its own line. */
  commentsStart(entry: YamlEntry): number {
    const { edits } = this;
    const own = edits.lineStart(entry.start);
    if (!edits.startsLine(entry.start)) return own;
    const prefix = `${edits.margin(own)}#`;
    let start = own;
    while (start > 0 && edits.text.startsWith(prefix, edits.lineStart(start - 1))) {
      start = edits.lineStart(start - 1);
    }
    if (start === own || prefix !== "#" || !this.#opensFile(start)) return start;
    // They are the first entry's own if the next one has some too.
    return edits.text[skip(BLANK_LINES, edits.text, edits.nextLine(this.entryEnd(entry)))] === "#"
      ? start
      : own;
  }

  #opensFile(lineStart: number): boolean {
    const { edits } = this;
    while (lineStart > 0 && FILE_HEAD.test(edits.line(lineStart - 1))) {
      lineStart = edits.lineStart(lineStart - 1);
    }
    return lineStart === 0;
  }

  /** Whether blank lines part all of its entries. */
  #isSpaced({ entries }: YamlNode): boolean {
    return entries.slice(1).every((entry, i) => {
      const start = this.#blankLinesStart(entry);
      return start < this.commentsStart(entry) && start > entries[i].end;
    });
  }

  #blankLinesStart(entry: YamlEntry): number {
    const { edits } = this;
    let start = this.commentsStart(entry);
    while (start > 0 && edits.line(start - 1).trim() === "") start = edits.lineStart(start - 1);
    return start;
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
    const end = edits.lineEnd(this.entryEnd(entries[0]));
    if ("added" in firstLeft) return edits.remove(start, end);
    const isAdjacent = (next: YamlEntry, i: number) =>
      edits.nextLine(this.entryEnd(entries[i])) === edits.lineStart(next.start);
    if (entries.slice(1).every(isAdjacent)) edits.remove(start, firstLeft.entry.start);
    else edits.remove(edits.beforeSpaces(start), end);
  }

  /** An offset on the entry's last line. Comments below it that are indented further belong to it. */
  entryEnd(entry: YamlEntry): number {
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
    let end = this.entryEnd(entry);
    if (this.style.blockScalars !== "none") return end;
    for (let next; (next = edits.nextLine(end)) < edits.text.length && edits.line(next).trim() === "";) {
      end = next;
    }
    return end;
  }
}

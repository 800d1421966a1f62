/**
 * Writes a value in a new place of a YAML document, from its old text wherever it has one.
 * As in `BlockWriter`, a value's text follows an indicator, so it starts with a space or a line end.
 */
import {
  areEqual,
  type Data,
  type DataMap,
  floatValue,
  isScalar,
  type Key,
  type Scalar,
  sortedKeys,
} from "../data.ts";
import { inBaseOf } from "../numbers.ts";
import type { Edits } from "../patch/edits.ts";
import type { Slot } from "./block_editor.ts";
import type { YamlEditor } from "./editor.ts";
import { BlockWriter, formatFlowContent, hasEntries, type Indicator, keyAndColon, untag } from "./encode.ts";
import { counterparts } from "./moves.ts";
import { collectionFor, contentFor, customTag, providerOf, type YamlEntry, type YamlNode } from "./nodes.ts";
import { formatScalar, haveSameOldType } from "./scalars.ts";

/** What a value follows, or that it stands between brackets, or alone. */
type Position = Indicator | "flow";

const FLOW_SYNTAX = /[[\]{},?]/;
const UNPLACED: Slot = { kind: "root" };

export class Rewriter {
  readonly #fresh: BlockWriter;

  constructor(readonly editor: YamlEditor) {
    this.#fresh = new BlockWriter(editor.context.style);
  }

  /** What takes the place of `node`, under its `anchor`. `foreign` is the node that `wanted` comes from. */
  replacement(node: YamlNode, wanted: Data, slot: Slot, anchor: string, foreign?: YamlNode): string {
    const entry = slot.kind === "block" ? slot.entry : undefined;
    const column = entry ? this.editor.edits.column(entry.start) : 0;
    const indicator = entry ? entry.key ? ":" : "-" : "root";
    const isFlow = slot.kind === "flow" || (node.style === "flow" && node.entries.length > 0 && !foreign);
    const position = isFlow ? "flow" : indicator;
    const [tag, content] = this.#untag(node, wanted);
    const isWrittenOut = node.target && (!isScalar(wanted) || areEqual(node.value, wanted));
    const source = foreign ??
      (isWrittenOut ? node : this.editor.context.moves.find(wanted, entry?.key?.name)?.node);
    if (!isScalar(content) || isWrittenOut || (source && this.#prefersSpellingOf(source, node, content))) {
      return this.value(wanted, source, position, column, anchor, [tag, content]);
    }
    return `${anchor}${tag} ${this.#scalarLike(node, content, slot, column)}`;
  }

  /** A member, or an item if there is no `key`, for `parent`. `sibling` is the item that it was before. */
  newEntry(parent: YamlNode, key: Key | undefined, wanted: Data, sibling?: YamlEntry): string {
    const { edits } = this.editor;
    const column = parent.style === "block" ? edits.column(parent.contentStart) : undefined;
    if (sibling && column === undefined) {
      const copy = this.editor.fork(this.editor.isCopy);
      copy.update(sibling.node, wanted, { kind: "flow" });
      return copy.edits.excerpt(sibling.start, sibling.end);
    }
    const lines = sibling && this.#entryLines(sibling, key, wanted, column!, this.editor.isCopy);
    if (lines !== undefined) return this.#takeComments(sibling!, column!, edits) + lines;
    const provider = key === undefined ? undefined : providerOf(parent, key);
    if (!provider || !isScalar(wanted) || areEqual(provider.node.value, wanted)) {
      return this.#entry(key, wanted, column, sibling ?? provider);
    }
    // A scalar that overrides a merged one takes its style, but not its comment.
    const entry = { ...provider, start: parent.contentStart };
    const slot: Slot = column === undefined ? { kind: "flow" } : { kind: "block", entry };
    const name = this.#scalarText(provider.key!.node, column === undefined);
    return keyAndColon(key!, column, name) + this.replacement(provider.node, wanted, slot, "");
  }

  /** `anchor` is that of the place, after a space. Without one, `source` may bring its own. */
  value(
    wanted: Data,
    source: YamlNode | undefined,
    position: Position,
    column: number,
    anchor = "",
    tagged = untagSpaced(wanted),
  ): string {
    const { anchors } = this.editor.context;
    if (source?.target && !anchor && anchors.gives(source, wanted)) return ` ${this.#textOf(source)}`;
    const node = source?.target ?? source;
    if (node && !anchor && this.editor.keepsAnchor(node, true) && !source!.target) {
      const own = ` ${anchors.written(node)}`;
      return anchors.define(node, wanted, () => this.value(wanted, node, position, column, own, tagged));
    }
    const [tag, content] = node && customTag(node) ? this.#untag(node, wanted) : tagged;
    const old = node && this.#oldText(source!, wanted, position, column);
    if (old !== undefined) {
      const properties = anchor + (node!.tag ? ` ${this.#textOf(node!.tag)}` : "");
      return node!.style === "block"
        ? this.#fresh.nest(old, properties, position as Indicator)
        : properties + old;
    }
    const properties = anchor + tag;
    if (!hasEntries(content)) {
      if (position === "flow") return `${properties} ${formatFlowContent(content)}`;
      return this.#fresh.content(content, properties, position, column);
    }
    const model = node && collectionFor(node, wanted) ? node : undefined;
    if (position === "flow") {
      const entries = this.#entries(content, model, undefined).join(", ");
      return `${properties} ${content instanceof Map ? `{${entries}}` : `[${entries}]`}`;
    }
    const inner = this.#fresh.innerColumn(content, position, column);
    const margin = " ".repeat(inner);
    return this.#fresh.nest(
      margin + this.#entries(content, model, inner).join(`\n${margin}`),
      properties,
      position,
    );
  }

  /** Those that `model` has come first, in its order. No `column` means flow style. */
  #entries(content: Data[] | DataMap, model: YamlNode | undefined, column: number | undefined): string[] {
    const sources = model ? counterparts(model, content) : new Map<Key, YamlEntry>();
    if (Array.isArray(content)) {
      return content.map((item, i) => this.#entry(undefined, item, column, sources.get(i)));
    }
    return [...new Set([...sources.keys(), ...sortedKeys(content)])].map((key) =>
      this.#entry(key, content.get(key)!, column, sources.get(key) ?? (model && providerOf(model, key)))
    );
  }

  #entry(key: Key | undefined, wanted: Data, column: number | undefined, known?: YamlEntry): string {
    const { moves, file } = this.editor.context;
    const source = known ? moves.replacing(known.node, wanted) ?? known : moves.find(wanted, key);
    const hasSameKey = source !== undefined && source.key?.name === key;
    // An equal scalar under another key may be chance, so it lends its spelling but not its comments.
    if (source && column !== undefined && (hasSameKey || !isScalar(wanted))) {
      const lines = this.#entryLines(source, key, wanted, column, true);
      const hasLeft = !known && moves.isHomeless(source.node);
      if (lines !== undefined) return (hasLeft ? this.#takeComments(source, column, file) : "") + lines;
    }
    const oldKey = hasSameKey && source.key
      ? this.#scalarText(source.key.node, column === undefined)
      : undefined;
    const position = column === undefined ? "flow" : key === undefined ? "-" : ":";
    const value = this.value(wanted, source?.node, position, column ?? 0);
    if (key === undefined) return column === undefined ? value.slice(1) : `-${value}`;
    return keyAndColon(key, column, oldKey) + value;
  }

  /** The whole of a block entry, comments included, edited and shifted. Undefined if it cannot serve. */
  #entryLines(entry: YamlEntry, key: Key | undefined, wanted: Data, column: number, isCopy: boolean) {
    const { edits, blocks, context } = this.editor;
    const isSameKind = entry.key ? key !== undefined && entry.key.name !== undefined : key === undefined;
    if (!entry.isInBlock || !isSameKind || !context.style.copiesLines) return undefined;
    const copy = this.editor.fork(isCopy);
    if (key === undefined) copy.update(entry.node, wanted, { kind: "block", entry });
    else if (!copy.updateMember(entry, key, wanted)) return undefined;
    const lines = copy.edits.excerpt(entry.start, edits.nextLine(blocks.entryEnd(entry))).slice(0, -1);
    return shift(lines, column - edits.column(entry.start));
  }

  /** Removes the comments above an entry that moves, and gives them as they stand before its new first line. */
  #takeComments(entry: YamlEntry, column: number, edits: Edits): string {
    const [start, end] = [this.editor.blocks.commentsStart(entry), edits.lineStart(entry.start)];
    edits.remove(start, end);
    const comments = edits.text.slice(start, end).match(/#.*/g) ?? [];
    return comments.map((comment) => `${comment}\n${" ".repeat(column)}`).join("");
  }

  /** The edited text of the source's content: for a block collection, whole lines. Undefined if it cannot serve. */
  #oldText(source: YamlNode, wanted: Data, position: Position, column: number): string | undefined {
    const { edits, blocks, context: { style } } = this.editor;
    const node = source.target ?? source;
    const isScalarSame = node.kind === "scalar" && areEqual(node.content, contentFor(node, wanted));
    const isOneLine = node.end <= edits.lineEnd(node.contentStart);
    if (isScalarSame && isOneLine) {
      const text = this.#scalarText(node, position === "flow");
      return text && ` ${text}`;
    }
    if (!style.copiesLines) return undefined;
    const copy = this.editor.fork(true);
    const lineMargin = edits.margin(node.contentStart).length;
    if (isScalarSame) {
      if (position === "flow" || position === "root") return undefined;
      copy.blocks.closeBlockScalar(node);
      const text = copy.edits.excerpt(node.contentStart, node.end);
      if (node.block && (style.blockScalars === "none" || /^[|>][-+]?\d/.test(text))) return undefined;
      const indent = node.block?.indent ?? /\n+( *)/.exec(text)![1].length;
      return ` ${shift(text, column + style.mappingIndent - indent)}`;
    }
    const content = collectionFor(node, wanted);
    if (!content || !hasEntries(content) || node.entries.length === 0) return undefined;
    // What an alias stood for takes the style of its new place, unless it has lines of its own to keep.
    if (node.style === "flow" && !(source.target && isOneLine)) {
      copy.updateEntries(node, content, UNPLACED);
      return ` ${shift(copy.edits.excerpt(node.contentStart, node.end), column - lineMargin)}`;
    }
    if (node.style !== "block" || position === "flow") return undefined;
    copy.updateEntries(node, content, UNPLACED);
    const oldColumn = edits.column(node.contentStart);
    const startsLine = edits.startsLine(node.contentStart);
    const start = startsLine ? blocks.commentsStart(node.entries[0]) : node.contentStart;
    const text = copy.edits.excerpt(start, edits.nextLine(blocks.entryEnd(node.entries.at(-1)!)));
    const lines = ((startsLine ? "" : " ".repeat(oldColumn)) + text).replace(/^(?: *\n)+|\n$/g, "");
    return shift(`\n${lines}`, this.#fresh.innerColumn(content, position, column) - oldColumn).slice(1);
  }

  /** A scalar of one line as it is written, if it can stand in the new place so. */
  #scalarText(node: YamlNode, isInFlow: boolean): string | undefined {
    const text = this.editor.edits.text.slice(node.contentStart, node.end);
    const isUnfit = node.block || /[\r\n]/.test(text) ||
      (isInFlow && node.style === "plain" && FLOW_SYNTAX.test(text));
    return node.kind !== "scalar" || isUnfit || text === "" ? undefined : text;
  }

  /** Whether a scalar that came from `source` keeps that spelling, rather than take the style of its `place`. */
  #prefersSpellingOf(source: YamlNode, place: YamlNode, value: Data): boolean {
    if (floatValue(value) !== undefined) return true;
    if (typeof value !== "string" || haveSameOldType(value, place.content)) return false;
    const { style } = source.target ?? source;
    return style === "plain" && formatScalar(value, false) !== value;
  }

  #scalarLike(node: YamlNode, value: Scalar, slot: Slot, column: number): string {
    const quotes = node.style === "single" || node.style === "double" ? node.style : "plain";
    if (typeof value === "string" && slot.kind === "block" && quotes !== "double") {
      const oldIndent = node.block && node.block.indent > column ? node.block.indent - column : undefined;
      const block = (node.block || value.includes("\n")) &&
        this.#fresh.blockScalar(value, node.style === "folded" ? ">" : "|", column, oldIndent);
      if (block) return block;
    }
    const model = node.target ?? node;
    const isBare = model.style === "plain" && (!model.tag || customTag(model));
    if (isBare && typeof value === "string" && haveSameOldType(value, model.content)) return value;
    const old = node.kind === "scalar" ? this.editor.edits.text.slice(node.contentStart, node.end) : "";
    return inBaseOf(old, value) ?? formatScalar(value, slot.kind === "flow", quotes);
  }

  /** The tag to write, after a space, and what goes under it. The node's own keeps its spelling. */
  #untag(node: YamlNode, wanted: Data): [string, Data] {
    const content = customTag(node) === undefined ? undefined : contentFor(node, wanted);
    return content === undefined ? untagSpaced(wanted) : [` ${this.#textOf(node.tag!)}`, content];
  }

  #textOf({ start, end }: { start: number; end: number }): string {
    return this.editor.edits.text.slice(start, end);
  }
}

function untagSpaced(wanted: Data): [string, Data] {
  const [tag, content] = untag(wanted);
  return [tag ? ` ${tag}` : "", content];
}

/** Moves each line but the first to the right, or to the left as far as its spaces allow. */
function shift(text: string, columns: number): string {
  if (columns > 0) return text.replace(/\n(?=[^\n])/g, `\n${" ".repeat(columns)}`);
  return columns === 0 ? text : text.replace(new RegExp(`\\n {1,${-columns}}`, "g"), "\n");
}

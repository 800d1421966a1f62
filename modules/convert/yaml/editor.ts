/** Edits a YAML document: decides, node by node, what stays, and what aliases then mean. */
import { areEqual, type Data, type DataMap, isScalar, type Key } from "../data.ts";
import { ancestorOf } from "../lineage.ts";
import { editBracketed } from "../patch/bracketed.ts";
import type { Edits } from "../patch/edits.ts";
import { missingMembers, reviseItems, type Revision } from "../patch/revisions.ts";
import type { Anchors } from "./anchors.ts";
import { BlockEditor, type Slot } from "./block_editor.ts";
import { type BlockStyle, hasEntries, isLongKey } from "./encode.ts";
import { counterparts, type Moves } from "./moves.ts";
import { collectionFor, contentFor, mergedMembers, TRIVIA, type YamlEntry, type YamlNode } from "./nodes.ts";
import { Rewriter } from "./rewriter.ts";
import { formatKey } from "./scalars.ts";

/** The risks that one attempt at a patch takes. */
export interface Caution extends Pick<BlockStyle, "blockScalars"> {
  /** Gives the text a final line end, even if it had none. */
  endsLastLine: boolean;
  /** Reuses whole lines of moved text, rather than one scalar at a time. */
  copiesLines: boolean;
}

/** What the editor of a document shares with those of the text that is moved within it. */
export interface Context {
  style: BlockStyle & Caution;
  moves: Moves;
  anchors: Anchors;
  /** The edits to the file itself. */
  file: Edits;
}

export class YamlEditor {
  readonly blocks: BlockEditor;
  readonly writer: Rewriter;

  /** With `isCopy`, the text is put in a new place, and keeps only the anchors that have lost their old one. */
  constructor(readonly edits: Edits, readonly context: Context, readonly isCopy = false) {
    this.blocks = new BlockEditor(edits, context.style);
    this.writer = new Rewriter(this);
  }

  /** An editor whose changes show only in excerpts of its own. */
  fork(isCopy: boolean): YamlEditor {
    return new YamlEditor(this.edits.fork(), this.context, isCopy);
  }

  update(node: YamlNode, wanted: Data, slot: Slot): void {
    const { anchors, moves } = this.context;
    const hasOpenEnd = node.end === this.edits.originalLength;
    if (node.value === wanted && !isScalar(wanted) && !node.hasLinks && !hasOpenEnd) return;
    if (node.target && anchors.gives(node, wanted)) return;
    const keepsAnchor = this.keepsAnchor(node);
    const write = () => {
      const foreign = moves.replacing(node, wanted)?.node;
      if (foreign || !this.#updateInPlace(node, wanted, slot)) {
        const anchor = keepsAnchor ? ` ${anchors.written(node)}` : "";
        this.blocks.replace(node, slot, this.writer.replacement(node, wanted, slot, anchor, foreign));
      } else if (node.anchor && !keepsAnchor) this.blocks.removeAnchor(node);
    };
    if (keepsAnchor) anchors.define(node, wanted, write);
    else write();
  }

  keepsAnchor(node: YamlNode, isCopy = this.isCopy): boolean {
    const { anchors, moves } = this.context;
    return node.anchor !== undefined && anchors.canDefine(node) && (!isCopy || moves.isHomeless(node));
  }

  /** `content` is of the node's kind. */
  updateEntries(node: YamlNode, content: Data[] | DataMap, slot: Slot): void {
    const revisions = content instanceof Map
      ? this.#reviseMembers(node, content)
      : this.#reviseItems(node, content);
    if (node.style === "block") return this.blocks.editEntries(node, revisions, slot);
    const list = { start: node.contentStart, end: node.end };
    editBracketed(this.edits, list, revisions, { trivia: TRIVIA, gap: " " });
  }

  /** Updates an entry and gives it the key `name`. False, with nothing edited, if its form does not allow that. */
  updateMember(entry: YamlEntry, name: Key, wanted: Data): boolean {
    const key = entry.key!.node;
    if (entry.indicatorEnd === undefined && wanted !== null) return false;
    if (name === entry.key!.name) {
      if (key.hasLinks && (this.isCopy || !areEqual(this.#valueNow(key), key.value))) return false;
      this.#keepAnchors(key);
    } else {
      const text = formatKey(name, !entry.isInBlock);
      if (key.block || key.end === key.start || isLongKey(text)) return false;
      this.edits.replace(key.start, key.end, text);
    }
    this.update(entry.node, wanted, slotOf(entry));
    return true;
  }

  /** False, with nothing edited, if the node has to be written afresh. */
  #updateInPlace(node: YamlNode, wanted: Data, slot: Slot): boolean {
    if (node.kind === "scalar") {
      if (!areEqual(node.content, contentFor(node, wanted))) return false;
      if (this.edits.endsLastLine) this.blocks.closeBlockScalar(node);
      return true;
    }
    const isCopyOfOld = ancestorOf(wanted) === wanted && areEqual(node.value, wanted);
    if (isCopyOfOld && !node.hasLinks && node.end < this.edits.originalLength) return true;
    const content = collectionFor(node, wanted);
    if (!content || prefersRewrite(node, content, slot, this.edits)) return false;
    this.updateEntries(node, content, slot);
    return true;
  }

  #reviseItems(node: YamlNode, wanted: Data[]): Revision<YamlEntry>[] {
    return reviseItems(node.entries, node.content as Data[], wanted, {
      update: (entry, value) => this.update(entry.node, value, slotOf(entry)),
      add: (value, sibling) => this.#add(node, undefined, value, sibling),
    });
  }

  #reviseMembers(node: YamlNode, wanted: DataMap): Revision<YamlEntry>[] {
    const names = new Map([...counterparts(node, wanted)].map(([name, entry]) => [entry, name]));
    const present = new Set<Key>();
    let inherited: DataMap | undefined;
    const revisions: Revision<YamlEntry>[] = node.entries.map((entry) => {
      if (entry.key!.name === undefined) {
        inherited = this.#keepMerge(entry.node, wanted);
        return { entry, isRemoved: !inherited };
      }
      const name = names.get(entry);
      const isKept = name !== undefined && this.updateMember(entry, name, wanted.get(name)!);
      if (isKept) present.add(name);
      return { entry, isRemoved: !isKept };
    });
    for (const [key, value] of inherited ?? []) if (areEqual(value, wanted.get(key))) present.add(key);
    const added = missingMembers(wanted, present).map(([key, value]) => ({
      added: this.#add(node, key, value),
    }));
    return [...revisions, ...added];
  }

  /** Written at once, since what aliases mean depends on how far the document has come. */
  #add(parent: YamlNode, key: Key | undefined, value: Data, sibling?: YamlEntry): () => string {
    const text = this.writer.newEntry(parent, key, value, sibling);
    return () => text;
  }

  /** What `<<: sources` now brings in. Undefined if it must go, as nothing can hide an unwanted key. */
  #keepMerge(sources: YamlNode, wanted: DataMap): DataMap | undefined {
    const value = this.#valueNow(sources) ?? null;
    const inherited = mergedMembers(value);
    if (!inherited?.keys().every((key) => wanted.has(key))) return undefined;
    this.#keepAnchors(sources);
    return inherited;
  }

  /** What `node` would mean if its text stayed. Undefined if that is not known, or its anchor is gone. */
  #valueNow(node: YamlNode): Data | undefined {
    if (node.target) return this.context.anchors.valueOf(node);
    const values = node.entries.map((entry) => this.#valueNow(entry.node));
    if (values.every((value, i) => areEqual(value, node.entries[i].node.value))) return node.value;
    return Array.isArray(node.value) && values.every((value) => value !== undefined) ? values : undefined;
  }

  #keepAnchors(node: YamlNode): void {
    const visit = () => node.entries.forEach((entry) => this.#keepAnchors(entry.node));
    if (this.keepsAnchor(node)) return this.context.anchors.define(node, this.#valueNow(node)!, visit);
    if (node.anchor) this.blocks.removeAnchor(node);
    visit();
  }
}

function slotOf(entry: YamlEntry): Slot {
  return entry.isInBlock ? { kind: "block", entry } : { kind: "flow" };
}

function prefersRewrite(node: YamlNode, content: Data[] | DataMap, slot: Slot, edits: Edits): boolean {
  if (node.style === "block") return !hasEntries(content) && !edits.startsLine(node.contentStart);
  if (node.style === "pair") {
    const [{ key, indicatorEnd }] = node.entries;
    const members = content as DataMap;
    const isSimple = key!.node.kind === "scalar" && key!.name !== undefined && indicatorEnd !== undefined;
    return !isSimple || members.size !== 1 || !members.has(key!.name!);
  }
  // `{}` and `[]` are how block style writes emptiness, so only a list of scalars is filled in place.
  const isPlaceholder = slot.kind !== "flow" && edits.isBlank(node.contentStart + 1, node.end - 1);
  return isPlaceholder && hasEntries(content) && (content instanceof Map || !content.every(isScalar));
}

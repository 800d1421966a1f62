/** Edits YAML text to hold a new value: decides, node by node, what stays, and what aliases then mean. */
import type { Value } from "../../../runtime/binding/mod.ts";
import { areEqual, type Data, type DataMap, isScalar, type Key } from "../data.ts";
import { fromLua } from "../mapping.ts";
import { editBracketed } from "../patch/bracketed.ts";
import { patchDocument } from "../patch/document.ts";
import type { Edits } from "../patch/edits.ts";
import { missingMembers, reviseItems, type Revision } from "../patch/revisions.ts";
import { BlockEditor, type Slot } from "./block_editor.ts";
import { composeOne } from "./compose.ts";
import { type BlockStyle, DEFAULT_STYLE, formatFlow, formatFlowMember, hasEntries } from "./encode.ts";
import { customTag, mergedMembers, TRIVIA, type YamlEntry, type YamlNode } from "./nodes.ts";

export function patchYaml(bytes: Uint8Array, value: Value): Uint8Array {
  const wanted = fromLua(value, { scalarKeys: true });
  return patchDocument(bytes, wanted, (text) => {
    const root = composeOne(text);
    // A `|` block can swallow the comments or blank lines below it. If one does, strings are quoted instead.
    const editors = (["without trailing blank lines", "none"] as const).map(
      (blockScalars) => (edits: Edits) => {
        const blocks = new BlockEditor(edits, {
          ...DEFAULT_STYLE,
          ...root && indentsOf(root, edits),
          blockScalars,
        });
        if (root && root.end > root.start) {
          new YamlEditor(edits, blocks).update(root, wanted, { kind: "root" });
        } else blocks.appendDocument(wanted);
      },
    );
    return { value: root?.value ?? null, editors };
  });
}

class YamlEditor {
  /** What each anchor that is still there now stands for. Anchors precede their aliases, so one pass does. */
  readonly #anchored = new Map<YamlNode, Data>();

  constructor(readonly edits: Edits, readonly blocks: BlockEditor) {}

  update(node: YamlNode, wanted: Data, slot: Slot): void {
    if (!this.#updateInPlace(node, wanted, slot)) this.blocks.replace(node, wanted, slot);
    if (node.anchor) this.#anchored.set(node, wanted);
  }

  /** False, with nothing edited, if the node has to be written afresh. */
  #updateInPlace(node: YamlNode, wanted: Data, slot: Slot): boolean {
    if (node.kind === "alias") return areEqual(this.#anchored.get(node.target!), wanted);
    const content = contentFor(node, wanted);
    if (content === undefined) return false;
    if (node.kind === "scalar") return areEqual(node.content, content);
    if (isScalar(content) || (content instanceof Map) !== (node.kind === "mapping")) return false;
    if (prefersRewrite(node, content, slot, this.edits)) return false;
    const revisions = content instanceof Map
      ? this.#reviseMembers(node, content)
      : this.#reviseItems(node, content);
    if (node.style === "block") this.blocks.editEntries(node, revisions, slot);
    else {editBracketed(this.edits, { start: node.contentStart, end: node.end }, revisions, {
        trivia: TRIVIA,
        gap: " ",
      });}
    return true;
  }

  #reviseItems(node: YamlNode, wanted: Data[]): Revision<YamlEntry>[] {
    return reviseItems(node.entries, node.content as Data[], wanted, {
      update: (entry, value) => this.update(entry.node, value, slotOf(node, entry)),
      format: (value, margin = "") =>
        node.style === "block" ? this.blocks.writer.item(value, margin.length) : formatFlow(value),
    });
  }

  #reviseMembers(node: YamlNode, wanted: DataMap): Revision<YamlEntry>[] {
    const present = new Set<Key>();
    let inherited: DataMap | undefined;
    const revisions: Revision<YamlEntry>[] = node.entries.map((entry) => {
      const { name } = entry.key!;
      if (name === undefined) inherited = this.#keepMerge(entry.node, wanted);
      else if (wanted.has(name) && this.#keepMember(node, entry, wanted.get(name)!)) present.add(name);
      return { entry, isRemoved: name === undefined ? !inherited : !present.has(name) };
    });
    for (const [key, value] of inherited ?? []) if (areEqual(value, wanted.get(key))) present.add(key);
    const added = missingMembers(wanted, present).map((member) => ({
      added: (margin = "") =>
        node.style === "block" ? this.blocks.writer.member(member, margin.length) : formatFlowMember(member),
    }));
    return [...revisions, ...added];
  }

  #keepMember(parent: YamlNode, entry: YamlEntry, wanted: Data): boolean {
    const key = entry.key!.node;
    const hasNoPlaceForValue = entry.indicatorEnd === undefined && wanted !== null;
    if (hasNoPlaceForValue || !areEqual(this.#valueNow(key), key.value)) return false;
    this.#keepAnchors(key);
    this.update(entry.node, wanted, slotOf(parent, entry));
    return true;
  }

  /** What `<<: sources` now brings in. Undefined if it must go, as nothing can hide an unwanted key. */
  #keepMerge(sources: YamlNode, wanted: DataMap): DataMap | undefined {
    const inherited = mergedMembers(this.#valueNow(sources) ?? null);
    if (!inherited?.keys().every((key) => wanted.has(key))) return undefined;
    this.#keepAnchors(sources);
    return inherited;
  }

  /** What `node` would mean if its text stayed. Undefined if that is not known, or its anchor is gone. */
  #valueNow(node: YamlNode): Data | undefined {
    if (node.kind === "alias") return this.#anchored.get(node.target!);
    const values = node.entries.map((entry) => this.#valueNow(entry.node));
    if (values.every((value, i) => areEqual(value, node.entries[i].node.value))) return node.value;
    return Array.isArray(node.value) && values.every((value) => value !== undefined) ? values : undefined;
  }

  #keepAnchors(node: YamlNode): void {
    if (node.anchor) this.#anchored.set(node, this.#valueNow(node)!);
    for (const entry of node.entries) this.#keepAnchors(entry.node);
  }
}

/** What goes under the node's custom tag, if it has one. Undefined if `wanted` no longer has that tag. */
function contentFor(node: YamlNode, wanted: Data): Data | undefined {
  const tag = customTag(node);
  if (!tag) return wanted;
  return wanted instanceof Map && wanted.size === 1 ? wanted.get(tag) : undefined;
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

function slotOf(parent: YamlNode, entry: YamlEntry): Slot {
  return parent.style === "block" ? { kind: "block", entry } : { kind: "flow" };
}

/** How far the document indents each kind of collection below a key, where it first does. */
function indentsOf(root: YamlNode, edits: Edits): Partial<BlockStyle> {
  const indents: Partial<BlockStyle> = {};
  const visit = (parent: YamlNode) => {
    for (const { node, start, key } of parent.entries) {
      if (node.style !== "block") continue;
      const indent = edits.column(node.contentStart) - edits.column(start);
      if (key) indents[node.kind === "mapping" ? "mappingIndent" : "sequenceIndent"] ??= indent;
      visit(node);
    }
  };
  visit(root);
  return indents;
}

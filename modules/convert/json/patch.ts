/** Edits JSON text, comments and trailing commas included, to hold a new value. */
import { ScriptError, type Value } from "../../../runtime/binding/mod.ts";
import { areEqual, type Data, type DataMap, floatValue } from "../data.ts";
import { fromLua } from "../mapping.ts";
import { editBracketed } from "../patch/bracketed.ts";
import { patchDocument } from "../patch/document.ts";
import type { Edits } from "../patch/edits.ts";
import { findRenames } from "../patch/pairing.ts";
import { missingMembers, reviseItems, type Revision } from "../patch/revisions.ts";
import { formatJson, type JsonLayout } from "./encode.ts";
import { COMMENT } from "./scanner.ts";
import { type JsonEntry, type JsonNode, parseJsonTree } from "./tree.ts";

const TRIVIA = new RegExp(`\\s+|${COMMENT.source}`, "y");

/** How to write the whole text afresh, keeping only its encoding and its kind of line end. */
export interface Reformat {
  layout: JsonLayout;
  ending: string;
}

export function patchJson(bytes: Uint8Array, value: Value, reformat?: Reformat): Uint8Array {
  const wanted = fromLua(value, { mixed: "raise" });
  return patchDocument(bytes, wanted, (text) => {
    const root = parseJsonTree(text);
    const edit = (edits: Edits) => {
      if (reformat) {
        edits.replace(0, edits.text.length, formatJson(wanted, reformat.layout) + reformat.ending);
      } else {new JsonEditor(edits, { ...layoutOf(root, edits), spell: spellerOf(root, text) }).update(
          root,
          wanted,
          edits.margin(root.start),
        );}
    };
    return { value: root.value, editors: [edit] };
  }, reformat !== undefined);
}

class JsonEditor {
  constructor(readonly edits: Edits, readonly layout: JsonLayout) {}

  /** `margin` is given if the value's entry starts a line, so that new text may take several. */
  update(node: JsonNode, wanted: Data, margin?: string): void {
    const old = node.value;
    if (areEqual(old, wanted)) return;
    let revisions;
    if (old instanceof Map && wanted instanceof Map) revisions = this.#reviseMembers(node, old, wanted);
    else if (Array.isArray(old) && Array.isArray(wanted)) {
      revisions = reviseItems(node.entries, old, wanted, {
        update: (entry, value) => this.#updateEntry(entry, value),
        add: (value, source) => (margin) =>
          source ? this.#moved(source, value, margin) : this.#format(value, margin),
      });
    } else return this.edits.replace(node.start, node.end, this.#format(wanted, margin));
    editBracketed(this.edits, node, revisions, {
      trivia: TRIVIA,
      gap: gapAfterComma(node, this.edits) ?? this.layout.comma.slice(1),
      indent: margin === undefined ? undefined : this.layout.indent,
    });
  }

  #reviseMembers(node: JsonNode, old: DataMap, wanted: DataMap): Revision<JsonEntry>[] {
    // Of duplicate keys only the last counts.
    const effective = new Map(node.entries.map((entry) => [entry.key!.name, entry]));
    for (const [name, entry] of effective) if (wanted.has(name)) this.#updateEntry(entry, wanted.get(name)!);
    const renames = findRenames(old, wanted);
    const renamed = new Set<JsonEntry>();
    for (const [name, oldName] of renames) {
      const entry = effective.get(oldName as string)!;
      renamed.add(entry);
      this.edits.replace(entry.key!.start, entry.key!.end, JSON.stringify(name));
      this.#updateEntry(entry, wanted.get(name)!);
    }
    return [
      ...node.entries.map((entry) => ({
        entry,
        isRemoved: !wanted.has(entry.key!.name) && !renamed.has(entry),
      })),
      ...missingMembers(wanted, { has: (name) => old.has(name) || renames.has(name) }).map((
        [key, value],
      ) => ({
        added: (margin?: string) => JSON.stringify(key) + this.layout.colon + this.#format(value, margin),
      })),
    ];
  }

  #updateEntry({ start, node }: JsonEntry, wanted: Data): void {
    if (areEqual(node.value, wanted)) return;
    this.update(node, wanted, this.edits.startsLine(start) ? this.edits.margin(start) : undefined);
  }

  #moved(item: JsonEntry, wanted: Data, margin?: string): string {
    const copy = this.edits.fork();
    new JsonEditor(copy, this.layout).update(item.node, wanted, margin);
    return copy.excerpt(item.start, item.end);
  }

  #format(value: Data, margin?: string): string {
    const layout = margin === undefined ? { ...this.layout, indent: undefined } : this.layout;
    return formatJson(value, layout, margin);
  }
}

/** A float that is written in a new place takes the digits that it has in the text, which it may not hold. */
function spellerOf(root: JsonNode, text: string): JsonLayout["spell"] {
  const spellings = new Map<number, Set<string>>();
  const collect = ({ value, start, end, entries }: JsonNode) => {
    const float = floatValue(value);
    if (float) spellings.set(float, (spellings.get(float) ?? new Set<string>()).add(text.slice(start, end)));
    for (const { node } of entries) collect(node);
  };
  let isCollected = false;
  return (float) => {
    if (!isCollected) collect(root);
    isCollected = true;
    const [first, ...others] = spellings.get(float) ?? [];
    const integers = [first, ...others].filter((spelling) => /^-?\d+$/.test(spelling));
    if (integers.length < 2) return integers[0] ?? first;
    throw new ScriptError(`${integers[0]} and ${integers[1]} are the same float, so neither can be moved`);
  };
}

/** The habits of the document, from the first place where each shows. */
function layoutOf(root: JsonNode, edits: Edits): JsonLayout {
  const indent = firstOf(root, ({ start, entries: [first] }) => {
    if (!first || !edits.startsLine(first.start)) return undefined;
    return edits.margin(first.start).slice(edits.margin(start).length);
  });
  const colon = firstOf(root, ({ entries: [first] }) => {
    return first?.key && /^ ?: ?$/.exec(edits.text.slice(first.key.end, first.node.start))?.[0];
  });
  const isSpaced = colon?.endsWith(" ") ?? root.end > edits.lineEnd(root.start);
  const gap = firstOf(root, (node) => gapAfterComma(node, edits)) ?? (isSpaced ? " " : "");
  return { indent, colon: colon ?? `:${isSpaced ? " " : gap}`, comma: `,${gap}` };
}

function gapAfterComma({ entries: [first, second] }: JsonNode, edits: Edits): string | undefined {
  return second && /^,( ?)$/.exec(edits.text.slice(first.end, second.start))?.[1];
}

function firstOf(node: JsonNode, find: (node: JsonNode) => string | undefined): string | undefined {
  let found = find(node);
  for (let i = 0; found === undefined && i < node.entries.length; i++) {
    found = firstOf(node.entries[i].node, find);
  }
  return found;
}

/** Edits JSON text, comments and trailing commas included, to hold a new value. */
import type { Value } from "../../../runtime/binding/mod.ts";
import { areEqual, type Data, type DataMap } from "../data.ts";
import { fromLua } from "../mapping.ts";
import { editBracketed } from "../patch/bracketed.ts";
import { patchDocument } from "../patch/document.ts";
import type { Edits } from "../patch/edits.ts";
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
      } else new JsonEditor(edits, layoutOf(root, edits)).update(root, wanted, edits.margin(root.start));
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
        add: (value) => (margin) => this.#format(value, margin),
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
    return [
      ...node.entries.map((entry) => ({ entry, isRemoved: !wanted.has(entry.key!.name) })),
      ...missingMembers(wanted, old).map(([key, value]) => ({
        added: (margin?: string) => JSON.stringify(key) + this.layout.colon + this.#format(value, margin),
      })),
    ];
  }

  #updateEntry({ start, node }: JsonEntry, wanted: Data): void {
    if (areEqual(node.value, wanted)) return;
    this.update(node, wanted, this.edits.startsLine(start) ? this.edits.margin(start) : undefined);
  }

  #format(value: Data, margin?: string): string {
    const layout = margin === undefined ? { ...this.layout, indent: undefined } : this.layout;
    return formatJson(value, layout, margin);
  }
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

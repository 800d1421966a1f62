/** Edits YAML text to hold new documents: decides which stay, come, go and move, and checks the result. */
import { areEqual, type Data } from "../data.ts";
import { SavedDocument } from "../patch/document.ts";
import type { Edits } from "../patch/edits.ts";
import { reviseItems } from "../patch/revisions.ts";
import { aboveComments } from "../patch/sections.ts";
import { Anchors } from "./anchors.ts";
import { compose, LARGE_TEXT, onlyDocument, withoutBareEnd } from "./compose.ts";
import { type Caution, YamlEditor } from "./editor.ts";
import { type BlockStyle, DEFAULT_STYLE } from "./encode.ts";
import { Moves } from "./moves.ts";
import { streamOf, type YamlDocument, type YamlNode } from "./nodes.ts";
import defer * as abridged from "./abridged.ts";
import defer * as follow from "./follow.ts";

export type Aliases = "copy" | "follow";

/** A `|` block can swallow the comments or blank lines that come to follow it, so each way takes fewer risks. */
const CAUTIONS: Caution[] = [
  { blockScalars: "without trailing blank lines", endsLastLine: false, copiesLines: true },
  { blockScalars: "without trailing blank lines", endsLastLine: true, copiesLines: true },
  { blockScalars: "none", endsLastLine: true, copiesLines: true },
  { blockScalars: "none", endsLastLine: true, copiesLines: false },
];
const DOCUMENT_END = /^\.\.\.(?=\s)/m;

export class YamlFile {
  readonly #saved: SavedDocument;
  readonly #all: YamlDocument[];
  /** Without the bare `---` that may end the text. */
  readonly documents: YamlDocument[];

  constructor(bytes: Uint8Array) {
    this.#saved = new SavedDocument(bytes);
    this.#all = compose(this.#saved.text, "with places");
    this.documents = withoutBareEnd(this.#all);
  }

  get values(): Data[] {
    return this.documents.map(({ node }) => node.value);
  }

  /** The value of a text that has at most one document. */
  get value(): Data {
    return onlyDocument(this.#saved.text, this.#all);
  }

  /** The new text, and what it holds, which differs from `wanted` where aliases followed. */
  patchOne(wanted: Data, aliases: Aliases): [Uint8Array, Data] {
    if (areEqual(this.value, wanted)) return [this.#saved.bytes, wanted];
    const [bytes, [value]] = this.#patch(this.#all.slice(0, 1), [wanted], aliases, ([first]) => first);
    return [bytes, value];
  }

  patchAll(wanted: Data[], aliases: Aliases): [Uint8Array, Data[]] {
    // `decode_all` gives a null for a bare `---` at the end, and the script may have kept it.
    const [had, has] = [this.values, wanted].map((values) => values.filter((value) => value === null).length);
    return this.#patch(this.#all.slice(0, this.documents.length + Math.max(0, has - had)), wanted, aliases);
  }

  #patch(
    documents: YamlDocument[],
    asked: Data[],
    aliases: Aliases,
    shown: (values: Data[]) => Data = (values) => values,
  ): [Uint8Array, Data[]] {
    const stream = streamOf(documents);
    if (areEqual(stream.value, asked)) return [this.#saved.bytes, asked];
    const hasAnchors = documents.some(({ anchored }) => anchored.size > 0);
    const wanted = aliases === "follow" && hasAnchors ? follow.followAliases(stream, asked) : asked;
    const moves = new Moves(stream, wanted);
    const [first] = this.#all;
    const editors = CAUTIONS.map((caution) => (edits: Edits) => {
      if (caution.endsLastLine) edits.endLastLine();
      const style = { ...DEFAULT_STYLE, ...indentsOf(stream, edits), ...caution };
      new StreamEditor(edits, style, moves).edit(
        documents,
        wanted,
        first?.hasMarker ? first.start : undefined,
      );
    });
    const valuesIn = (count: number) => (text: string) => {
      const found = compose(text, "values");
      return found.slice(0, Math.max(count, withoutBareEnd(found).length)).map(({ node }) => node.value);
    };
    const read = (text: string, edits: Edits) => {
      const isLarge = text.length >= LARGE_TEXT && wanted.at(-1) !== null;
      return shown(
        isLarge ? abridged.readAbridged(edits, stream, valuesIn(0)) : valuesIn(wanted.length)(text),
      );
    };
    return [this.#saved.edited(shown(wanted), editors, read), wanted];
  }
}

class StreamEditor {
  constructor(readonly edits: Edits, readonly style: BlockStyle & Caution, readonly moves: Moves) {}

  /** `firstMarker` is where the text's first document starts, if it does so with `---`. */
  edit(documents: YamlDocument[], wanted: Data[], firstMarker: number | undefined): void {
    const { edits } = this;
    const staying = new Map<YamlDocument, Data>();
    const revisions = reviseItems(documents, documents.map(({ node }) => node.value), wanted, {
      update: (document, value) => staying.set(document, value),
      add: (value, source) => () => source ? this.#moved(source, value) : this.#fresh(edits, value),
    });
    let offset = documents[0] ? this.#start(documents[0]) : firstMarker ?? edits.text.length;
    let isFirst = true;
    let isUndisturbed = true;
    for (const revision of revisions) {
      if ("added" in revision) {
        const text = revision.added();
        edits.insert(offset, (isFirst && firstMarker !== offset ? "" : separatorBefore(text)) + text);
        isFirst = isUndisturbed = false;
        continue;
      }
      const { entry: document, isRemoved } = revision;
      const start = this.#start(document);
      offset = this.#lineAfter(document);
      if (isRemoved) edits.remove(start, offset);
      else {
        if (!isUndisturbed && !isFirst) edits.insert(start, separatorBefore(edits.line(start)));
        this.#update(edits, document, staying.get(document)!);
      }
      isFirst &&= isRemoved;
      isUndisturbed = !isRemoved;
    }
  }

  #update(edits: Edits, document: YamlDocument, wanted: Data): void {
    const { node, anchored } = document;
    if (node.end > node.start) this.#editor(edits, anchored).update(node, wanted, { kind: "root" });
    else if (wanted !== null) {
      edits.insert(this.#endOfEmpty(node.end, this.#lineAfter(document)), this.#fresh(edits, wanted));
    }
  }

  #moved(document: YamlDocument, wanted: Data): string {
    const copy = this.edits.fork();
    this.#update(copy, document, wanted);
    return copy.excerpt(this.#start(document), this.#lineAfter(document));
  }

  #fresh(edits: Edits, wanted: Data): string {
    const text = this.#editor(edits, new Set()).writer.value(
      wanted,
      this.moves.find(wanted)?.node,
      "root",
      0,
    );
    return `${text.slice(1) || "null"}\n`;
  }

  #editor(edits: Edits, anchored: ReadonlySet<YamlNode>): YamlEditor {
    const { style, moves } = this;
    return new YamlEditor(edits, {
      style,
      moves,
      anchors: new Anchors(edits.text, anchored),
      file: this.edits,
    });
  }

  /** A document without `---` starts with the comments directly above it. */
  #start({ start, hasMarker }: YamlDocument): number {
    return hasMarker ? start : aboveComments(this.edits, start);
  }

  /** The last document also has the line end that `Edits` gives a text without one. */
  #lineAfter({ end }: YamlDocument): number {
    return end === this.edits.originalLength ? this.edits.text.length : end;
  }

  /** Where a value goes among nothing but comments and marks. */
  #endOfEmpty(start: number, end: number): number {
    return start + (DOCUMENT_END.exec(this.edits.text.slice(start, end))?.index ?? end - start);
  }
}

/** What must part a document that starts with `text` from the one before. */
function separatorBefore(text: string): string {
  return text.startsWith("%") ? "...\n" : /^---(?:\s|$)/.test(text) ? "" : "---\n";
}

/** How far the text indents each kind of collection below a key, where it first does. */
function indentsOf(stream: YamlNode, edits: Edits): Partial<BlockStyle> {
  const indents: Partial<BlockStyle> = {};
  const visit = (parent: YamlNode) => {
    for (const { node, start, key } of parent.entries) {
      if (indents.mappingIndent !== undefined && indents.sequenceIndent !== undefined) return;
      if (start > LARGE_TEXT) return;
      if (node.style !== "block") continue;
      const indent = edits.column(node.contentStart) - edits.column(start);
      if (key) indents[node.kind === "mapping" ? "mappingIndent" : "sequenceIndent"] ??= indent;
      visit(node);
    }
  };
  visit(stream);
  return indents;
}

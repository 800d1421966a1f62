/** A YAML document with the place of each part in its text. */
import { type Data, type DataMap, isScalar, type Key } from "../data.ts";
import type { Span } from "../patch/edits.ts";

/** Spans the anchor and tag too. A missing value is empty, at the end of what precedes it. */
export interface YamlNode extends Span {
  kind: "scalar" | "alias" | "sequence" | "mapping";
  /** A `pair` is a mapping of one entry with no braces, in a flow sequence. */
  style: "plain" | "single" | "double" | "literal" | "folded" | "block" | "flow" | "pair";
  contentStart: number;
  /** `content`, wrapped in a table if there is a custom tag. */
  value: Data;
  content: Data;
  anchor: Span | undefined;
  /** `name` is resolved; that of a custom tag starts with `!`. */
  tag: (Span & { name: string }) | undefined;
  entries: YamlEntry[];
  /** What an alias stands for. */
  target: YamlNode | undefined;
  /** Where the `|` or `>` header ends, how far the lines are indented, and whether the last has no line end. */
  block: { headerEnd: number; indent: number; isOpen: boolean } | undefined;
  /** Whether it is or holds an anchor or an alias. */
  hasLinks: boolean;
  /** The amount and depth of data with every alias expanded. */
  weight: number;
  height: number;
}

export interface YamlEntry extends Span {
  /** `name` is absent for a merge key. */
  key?: { node: YamlNode; name: Key | undefined };
  /** After the `-` or `:`. Absent in a flow sequence, and for a key that stands alone. */
  indicatorEnd?: number;
  node: YamlNode;
  isInBlock: boolean;
}

/** Spans from its directives, its `---` or else its value, to the next document. */
export interface YamlDocument extends YamlEntry {
  hasMarker: boolean;
  anchored: ReadonlySet<YamlNode>;
}

const NO_ENTRIES: YamlEntry[] = [];

export function emptyNode(): YamlNode {
  return {
    kind: "scalar",
    style: "plain",
    start: 0,
    contentStart: 0,
    end: 0,
    value: null,
    content: null,
    anchor: undefined,
    tag: undefined,
    entries: NO_ENTRIES,
    target: undefined,
    block: undefined,
    hasLinks: false,
    weight: 1,
    height: 0,
  };
}

/** A node without an anchor or a tag. A large text has many, so they hold no more than they must. */
abstract class BareNode {
  declare anchor: undefined;
  declare tag: undefined;
  declare target: undefined;
  declare block: undefined;
  declare hasLinks: false;

  static {
    this.prototype.hasLinks = false;
  }

  constructor(
    readonly style: YamlNode["style"],
    readonly start: number,
    readonly end: number,
    public value: Data,
  ) {}

  get contentStart(): number {
    return this.start;
  }

  get content(): Data {
    return this.value;
  }
}

export class BareScalar extends BareNode implements YamlNode {
  declare kind: "scalar";
  declare entries: YamlEntry[];
  declare weight: number;
  declare height: number;

  static {
    const { kind, entries, weight, height } = emptyNode();
    Object.assign(this.prototype, { kind, entries, weight, height });
  }
}

/** A collection whose entries are worked out when they are first needed. */
export class FoldedCollection extends BareNode implements YamlNode {
  readonly kind: YamlNode["kind"];
  readonly weight: number;
  readonly height: number;
  #entries: YamlEntry[] | ((node: YamlNode) => YamlEntry[]);

  constructor(node: YamlNode, unfold: (node: YamlNode) => YamlEntry[]) {
    super(node.style, node.start, node.end, node.value);
    ({ kind: this.kind, weight: this.weight, height: this.height } = node);
    this.#entries = unfold;
  }

  get entries(): YamlEntry[] {
    return typeof this.#entries === "function" ? this.#entries = this.#entries(this) : this.#entries;
  }
}

/** The documents of a text, as the items of a sequence. */
export function streamOf(documents: YamlDocument[]): YamlNode {
  const value = documents.map(({ node }) => node.value);
  return {
    ...emptyNode(),
    kind: "sequence",
    style: "block",
    hasLinks: documents.some(({ node }) => node.hasLinks),
    entries: documents,
    value,
    content: value,
  };
}

/** One comment or one run of white space. */
export const TRIVIA = /[ \t\r\n]+|#[^\r\n]*/y;

export function customTag({ tag }: YamlNode): string | undefined {
  return tag && tag.name.length > 1 && tag.name[0] === "!" ? tag.name : undefined;
}

/** What `<<: sources` brings in, earlier sources winning. Undefined unless they are mappings. */
export function mergedMembers(sources: Data): DataMap | undefined {
  if (sources instanceof Map) return sources;
  if (!Array.isArray(sources) || !sources.every((source) => source instanceof Map)) return undefined;
  return new Map(sources.toReversed().flatMap((source) => [...source]));
}

/** What goes under the node's custom tag, if it has one. Undefined if `wanted` does not have that tag. */
export function contentFor(node: YamlNode, wanted: Data): Data | undefined {
  const tag = customTag(node);
  if (!tag) return wanted;
  return wanted instanceof Map && wanted.size === 1 ? wanted.get(tag) : undefined;
}

/** The same, if that is a collection of the node's kind. */
export function collectionFor(node: YamlNode, wanted: Data): Data[] | DataMap | undefined {
  const content = contentFor(node, wanted);
  if (content === undefined || isScalar(content)) return undefined;
  return node.kind === (content instanceof Map ? "mapping" : "sequence") ? content : undefined;
}

export function isMerge({ key }: YamlEntry): boolean {
  return key !== undefined && key.name === undefined;
}

export function ownMembers({ entries }: YamlNode): Map<Key, YamlEntry> {
  const members = new Map<Key, YamlEntry>();
  for (const entry of entries) if (entry.key!.name !== undefined) members.set(entry.key!.name, entry);
  return members;
}

/** The entry, of a mapping or of what it merges, that gives it the member `name`. */
export function providerOf(source: YamlNode, name: Key): YamlEntry | undefined {
  const node = source.target ?? source;
  if (node.kind === "sequence") return node.entries.map((item) => providerOf(item.node, name)).find(Boolean);
  if (!(node.content instanceof Map && node.content.has(name))) return undefined;
  const named = (wanted: Key | undefined) => node.entries.find(({ key }) => key!.name === wanted);
  return named(name) ?? providerOf(named(undefined)!.node, name);
}

/** Builds nodes from the parser's events: resolves scalars, aliases and merges, and finds the punctuation. */
import { Float } from "../../../runtime/binding/mod.ts";
import { type Data, type DataMap, isScalar, type Key, NESTING_LIMIT, TOO_DEEP } from "../data.ts";
import { skip, skipAll, syntaxError } from "../source.ts";
import {
  type AliasEvent,
  CHOMPING_MODE,
  collectEvents,
  COLLECTION_STYLE,
  type DocumentEvent,
  type Event,
  EVENT_ID,
  getScalarValue,
  type MappingEvent,
  readEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  type SequenceEvent,
} from "./events.ts";
import {
  BareScalar,
  contentFor,
  customTag,
  emptyNode,
  FoldedCollection,
  isMerge,
  mergedMembers,
  TRIVIA,
  type YamlDocument,
  type YamlEntry,
  type YamlNode,
} from "./nodes.ts";
import { CORE_TAG_PREFIX, MERGE_KEY, resolvePlain, resolveTagged } from "./schema.ts";

type ContentEvent = ScalarEvent | SequenceEvent | MappingEvent;

/** Aliases may stand for this many values in all, and for ten more for each one that is written out. */
const ALIAS_ALLOWANCE = 500_000;
const ALIAS_ALLOWANCE_PER_EVENT = 10;
/** A long string counts as one value for each so many characters. */
const CHARACTERS_PER_VALUE = 128;

const ABSENT = -1;
const CONSUMED: Event = { type: EVENT_ID.POP };
const BLOCK_HEADER = /[|>][-+\d]*/y;
const LINE_BREAK = /\r\n?|\n/y;
const OFFSETS = ["start", "valueStart", "valueEnd", "tagStart", "tagEnd"];
const EXPLICIT_KEY = /\?(?=\s|$)/y;
const BLOCK_COLON = /:(?=\s|$)/y;
const SCALAR_STYLES = {
  [SCALAR_STYLE.PLAIN]: "plain",
  [SCALAR_STYLE.SINGLE_QUOTED]: "single",
  [SCALAR_STYLE.DOUBLE_QUOTED]: "double",
  [SCALAR_STYLE.LITERAL_BLOCK]: "literal",
  [SCALAR_STYLE.FOLDED_BLOCK]: "folded",
} as const;
const BETWEEN_DOCUMENTS = new RegExp(String.raw`${TRIVIA.source}|^\.\.\.(?=\s|$)|\ufeff`, "my");
const DIRECTIVES = new RegExp(`${TRIVIA.source}|^%.*`, "my");
const MARKER = "---";

/** From this length on, a text's small collections are folded, as all their nodes would take 15 times its size. */
export const LARGE_TEXT = 200_000;
const LONGEST_FOLDED = 4096;

/** Without places, a collection's node has its value but no entries, which takes far less memory. */
export function compose(text: string, detail: "values" | "with places"): YamlDocument[] {
  const keeps = detail === "values" ? "none" : text.length < LARGE_TEXT ? "all" : "large";
  const documents = new Composer(text, readEvents(text), keeps).documents();
  collectEvents(text);
  return documents;
}

/** Parses a folded collection again, by itself. */
function unfold(text: string, { start, end, style, value }: YamlNode): YamlEntry[] {
  let from = start;
  while (style === "block" && from > 0 && !"\r\n".includes(text[from - 1])) from--;
  const events = readEvents(" ".repeat(start - from) + text.slice(start, skip(LINE_BREAK, text, end)));
  for (const event of events as unknown as Record<string, number>[]) {
    for (const offset of OFFSETS) if (event[offset] >= 0) event[offset] += from;
  }
  const node = new Composer(text, events.slice(1), "all").nodeAt(start);
  adopt(node, value);
  return node.entries;
}

/** Gives nodes the very tables that they had before they were folded, which lineage goes by. */
function adopt(node: YamlNode, value: Data): void {
  if (isScalar(value)) return;
  node.value = value;
  const content = node.content = contentFor(node, value)!;
  node.entries.forEach(({ key, node }, i) => {
    if (!key) adopt(node, (content as Data[])[i]);
    else if (key.name !== undefined) adopt(node, (content as DataMap).get(key.name)!);
  });
}

/** A `---` with no value after it only ends the document before. */
export function withoutBareEnd(documents: YamlDocument[]): YamlDocument[] {
  return documents.slice(0, documents.findLastIndex(({ node }) => node.end > node.start) + 1);
}

export function onlyDocument(text: string, documents: YamlDocument[]): Data {
  const [first, second] = withoutBareEnd(documents);
  if (second) throw syntaxError(text, second.node.start, "more than one document (see yaml.decode_all)");
  return first?.node.value ?? null;
}

class Composer {
  readonly #events: Event[];
  readonly #unfold: (node: YamlNode) => YamlEntry[];
  #nextEvent = 0;
  /** The end of the last token. Events give no offset for punctuation, so it is looked for from here. */
  #at = 0;
  #aliasAllowance: number;
  #directives: DocumentEvent["directives"] = [];
  readonly #anchors = new Map<string, YamlNode>();
  #anchored = new Set<YamlNode>();
  readonly #unfinished: YamlNode[] = [];

  /** `keeps` says which collections keep their entries. */
  constructor(readonly text: string, events: Event[], readonly keeps: "all" | "large" | "none") {
    this.#events = events;
    this.#unfold = unfold.bind(undefined, text);
    this.#aliasAllowance = ALIAS_ALLOWANCE + ALIAS_ALLOWANCE_PER_EVENT * this.#events.length;
  }

  documents(): YamlDocument[] {
    const { text } = this;
    const documents: YamlDocument[] = [];
    for (; this.#nextEvent < this.#events.length; this.#nextEvent++) {
      const { directives, explicitStart: hasMarker } = this.#events[this.#nextEvent++] as DocumentEvent;
      this.#directives = directives;
      this.#anchors.clear();
      const anchored = this.#anchored = new Set();
      const start = this.#at = skipAll(BETWEEN_DOCUMENTS, text, this.#at);
      if (documents.length > 0) documents.at(-1)!.end = start;
      if (hasMarker) this.#at = skipAll(DIRECTIVES, text, start) + MARKER.length;
      documents.push({ start, end: text.length, hasMarker, anchored, isInBlock: false, node: this.#node() });
    }
    return documents;
  }

  nodeAt(offset: number): YamlNode {
    this.#at = offset;
    return this.#node();
  }

  #node(): YamlNode {
    const event = this.#events[this.#nextEvent] as ContentEvent | AliasEvent;
    // Lets the collector have the event, whose node would otherwise double the memory.
    this.#events[this.#nextEvent++] = CONSUMED;
    if (event.type === EVENT_ID.ALIAS) return this.#alias(event);
    const node = this.#withProperties(event);
    if (event.type === EVENT_ID.SCALAR) this.#scalar(node, event);
    else this.#collection(node, event);
    node.start = Math.min(node.contentStart, node.anchor?.start ?? Infinity, node.tag?.start ?? Infinity);
    node.end = this.#at;
    const tag = customTag(node);
    node.value = tag ? new Map([[tag, node.content]]) : node.content;
    if (tag) node.height++;
    if (node.height >= NESTING_LIMIT) this.#fail(TOO_DEEP, node.start);
    if (this.keeps === "large" && this.#canFold(node)) return new FoldedCollection(node, this.#unfold);
    const isBare = node.kind === "scalar" && node.start === node.contentStart && !node.block &&
      node.weight === 1;
    return isBare ? new BareScalar(node.style, node.start, node.end, node.value) : node;
  }

  /** Whether it is small, and means the same without the text around it. */
  #canFold({ style, start, contentStart, end, hasLinks }: YamlNode): boolean {
    return (style === "block" || style === "flow") && start === contentStart &&
      end - start <= LONGEST_FOLDED &&
      !hasLinks && this.#directives.length === 0;
  }

  #withProperties({ anchorStart, anchorEnd, tagStart, tagEnd }: ContentEvent): YamlNode {
    const node = emptyNode();
    if (anchorStart !== ABSENT) {
      node.anchor = { start: anchorStart - 1, end: anchorEnd };
      node.hasLinks = true;
      this.#anchored.add(node);
      this.#anchors.set(this.text.slice(anchorStart, anchorEnd), node);
    }
    if (tagStart !== ABSENT) {
      node.tag = { start: tagStart, end: tagEnd, name: this.#tagName(this.text.slice(tagStart, tagEnd)) };
    }
    this.#at = Math.max(this.#at, anchorEnd, tagEnd);
    return node;
  }

  #tagName(written: string): string {
    if (written.startsWith("!<")) return written.slice(2, -1);
    const handle = written.slice(0, written.lastIndexOf("!") + 1);
    const declared = this.#directives.find((line) => line.kind === "tag" && line.handle === handle);
    const prefix = declared?.kind === "tag" ? declared.prefix : handle === "!!" ? CORE_TAG_PREFIX : handle;
    return written === "!" ? written : prefix + written.slice(handle.length);
  }

  #alias({ anchorStart, anchorEnd }: AliasEvent): YamlNode {
    const start = anchorStart - 1;
    const name = this.text.slice(anchorStart, anchorEnd);
    const target = this.#anchors.get(name) ?? this.#fail(`unknown anchor ${name}`, start);
    if (this.#unfinished.includes(target)) {
      this.#fail(`recursive alias: *${name} is inside its anchor`, start);
    }
    const { value, weight, height } = target;
    this.#aliasAllowance -= weight;
    if (this.#aliasAllowance < 0) this.#fail("repetition limit exceeded: aliases expand too far", start);
    const place = { start, contentStart: start, end: this.#at = anchorEnd };
    return {
      ...emptyNode(),
      ...place,
      kind: "alias",
      hasLinks: true,
      target,
      value,
      content: value,
      weight,
      height,
    };
  }

  #scalar(node: YamlNode, event: ScalarEvent): void {
    const style = node.style = SCALAR_STYLES[event.style];
    if (style === "literal" || style === "folded") {
      node.contentStart = this.#nextToken();
      const headerEnd = skip(BLOCK_HEADER, this.text, node.contentStart);
      this.#at = blockScalarEnd(this.text, event) ?? headerEnd;
      const isOpen = this.#at > headerEnd && this.#at === this.text.length &&
        event.chomping !== CHOMPING_MODE.STRIP &&
        this.text.slice(this.text.lastIndexOf("\n") + 1).trim() !== "";
      node.block = { headerEnd, indent: event.indent, isOpen };
    } else if (event.valueStart === ABSENT) node.contentStart = this.#at;
    else {
      const quote = style === "plain" ? 0 : 1;
      node.contentStart = event.valueStart - quote;
      this.#at = event.valueEnd + quote;
    }
    // js-yaml gives a block the final line end that the text lacks; libyaml and the standard do not.
    const text = getScalarValue(this.text, event).slice(0, node.block?.isOpen ? -1 : undefined);
    if (!event.fast && !text.isWellFormed()) this.#fail("invalid Unicode escape", node.contentStart);
    node.weight += Math.floor(text.length / CHARACTERS_PER_VALUE);
    const { tag } = node;
    if (tag?.name.startsWith(CORE_TAG_PREFIX)) {
      const type = tag.name.slice(CORE_TAG_PREFIX.length);
      const value = resolveTagged(text, type);
      node.content = value === undefined ? this.#fail(`invalid value for !!${type}`, tag.start) : value;
    } else node.content = style === "plain" && (!tag || customTag(node)) ? resolvePlain(text) : text;
  }

  #collection(node: YamlNode, event: SequenceEvent | MappingEvent): void {
    const isMapping = event.type === EVENT_ID.MAPPING;
    const isPair = isMapping && this.text[event.start] !== "{";
    node.kind = isMapping ? "mapping" : "sequence";
    node.style = event.style === COLLECTION_STYLE.BLOCK ? "block" : isPair ? "pair" : "flow";
    node.contentStart = node.style === "pair" ? this.#nextToken() : event.start;
    this.#at = node.contentStart + (node.style === "flow" ? 1 : 0);
    node.entries = [];
    node.height = 1;
    this.#unfinished.push(node);
    while (this.#events[this.#nextEvent].type !== EVENT_ID.POP) {
      const entry = isMapping ? this.#member(node) : this.#item(node);
      node.entries.push(entry);
      node.hasLinks ||= entry.node.hasLinks || (entry.key?.node.hasLinks ?? false);
      node.weight += entry.node.weight + (entry.key?.node.weight ?? 1) - 1;
      node.height = Math.max(node.height, entry.node.height + (isMerge(entry) ? 0 : 1));
      if (node.style === "flow" && this.text[this.#nextToken()] === ",") this.#at = this.#nextToken() + 1;
    }
    this.#unfinished.pop();
    this.#nextEvent++;
    if (node.style === "flow") this.#at = this.#nextToken() + 1;
    node.content = isMapping ? this.#members(node.entries) : node.entries.map((entry) => entry.node.value);
    // A copy has no room to spare, which a list that grew does.
    node.entries = node.entries.slice(0, this.keeps === "none" ? 0 : undefined);
  }

  #item({ style }: YamlNode): YamlEntry {
    const start = this.#nextToken();
    const indicatorEnd = style === "block" ? this.#at = start + 1 : undefined;
    const node = this.#node();
    return { start, end: this.#at, key: undefined, indicatorEnd, node, isInBlock: style === "block" };
  }

  #member({ style }: YamlNode): YamlEntry {
    const start = this.#nextToken();
    this.#at = skip(EXPLICIT_KEY, this.text, start);
    const keyNode = this.#node();
    const key = { node: keyNode, name: this.#keyName(keyNode) };
    const colon = this.#nextToken();
    const hasColon = style === "block"
      ? skip(BLOCK_COLON, this.text, colon) > colon
      : this.text[colon] === ":";
    const indicatorEnd = hasColon ? this.#at = colon + 1 : undefined;
    const node = this.#node();
    return { start, end: this.#at, key, indicatorEnd, node, isInBlock: style === "block" };
  }

  #keyName({ content, kind, style, tag, start }: YamlNode): Key | undefined {
    const isBare = kind === "scalar" && (tag ? tag.name === `${CORE_TAG_PREFIX}merge` : style === "plain");
    if (isBare && content === MERGE_KEY) return undefined;
    if (!isScalar(content)) this.#fail("a key must be a scalar, not a sequence or mapping", start);
    if (Number.isNaN(content)) this.#fail("a key cannot be NaN", start);
    // Lua makes no difference between the keys 1.0 and 1.
    return content instanceof Float ? content.value + 0 : content;
  }

  #members(entries: YamlEntry[]): DataMap {
    const members: DataMap = new Map();
    let merged: DataMap | undefined;
    for (const { key, node, start } of entries) {
      const { name } = key!;
      if (name === undefined ? merged : members.has(name)) {
        this.#fail(`duplicate key ${JSON.stringify(String(name === undefined ? MERGE_KEY : name))}`, start);
      }
      if (name !== undefined) members.set(name, node.value);
      else {merged = mergedMembers(node.value) ??
          this.#fail("only mappings can be merged with <<", node.start);}
    }
    return merged ? new Map([...merged, ...members]) : members;
  }

  #nextToken(): number {
    return skipAll(TRIVIA, this.text, this.#at);
  }

  #fail(problem: string, offset: number): never {
    throw syntaxError(this.text, offset, problem);
  }
}

/** The end of the last line that is part of the value, if any is. */
function blockScalarEnd(
  text: string,
  { valueStart, valueEnd, indent, chomping }: ScalarEvent,
): number | undefined {
  const lines = [...text.slice(valueStart, valueEnd).matchAll(/([^\r\n]*)(?:\r\n?|\n|(?<=[^\r\n])$)/g)];
  const last = lines.findLast(([, line]) =>
    chomping === CHOMPING_MODE.KEEP || (indent >= 0 && line.length > indent)
  );
  return last && valueStart + last.index + last[1].length;
}

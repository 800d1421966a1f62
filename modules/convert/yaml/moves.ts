/** Finds the old text of a wanted value that stands somewhere else than it did. */
import { areEqual, type Data, type DataMap, floatValue, isScalar, type Key } from "../data.ts";
import { ancestorOf, isSame } from "../lineage.ts";
import { fingerprint } from "../patch/alignment.ts";
import { findRenames, pairItems } from "../patch/pairing.ts";
import {
  collectionFor,
  FoldedCollection,
  isMerge,
  ownMembers,
  providerOf,
  type YamlEntry,
  type YamlNode,
} from "./nodes.ts";

/** The entry of `node` that each key or index of `content` continues. Merged members have none. */
export function counterparts(node: YamlNode, content: Data[] | DataMap): Map<Key, YamlEntry> {
  if (Array.isArray(content)) {
    const { stays, moves } = pairItems(node.content as Data[], content);
    const items = new Map<Key, YamlEntry>();
    for (const [i, j] of stays) items.set(j, node.entries[i]);
    for (const [j, i] of moves) items.set(j, node.entries[i]);
    return items;
  }
  const members = ownMembers(node);
  for (const [name, oldName] of findRenames(node.content as DataMap, content)) {
    if (members.has(oldName)) members.set(name, members.get(oldName)!);
  }
  for (const name of members.keys()) if (!content.has(name)) members.delete(name);
  return members;
}

export class Moves {
  /** The nodes whose place is gone. */
  readonly #homeless = new Set<YamlNode>();
  /** The nodes whose place holds another value. */
  readonly #overwritten = new Map<YamlNode, Data>();
  /** The entries of both, by `shapeOf` their values; `#byContent` sorts them further when it is asked to. */
  readonly #displaced = new Map<string, YamlEntry[]>();
  readonly #byContent = new Map<string, Map<string, YamlEntry>>();
  #byIdentity: Map<Data, YamlEntry> | undefined;

  constructor(readonly stream: YamlNode, documents: Data[]) {
    this.#surveyEntries(stream, documents, false);
  }

  isHomeless(node: YamlNode): boolean {
    return this.#homeless.has(node);
  }

  /** The entry that held `wanted`, best of all under the same key. An item has no key. */
  find(wanted: Data, key?: Key): YamlEntry | undefined {
    return this.#ancestor(wanted) ?? this.#equal(wanted, key);
  }

  /** The entry whose table the script put in the place of `node`, rather than change that node's own. */
  replacing(node: YamlNode, wanted: Data): YamlEntry | undefined {
    if (isScalar(wanted) || ancestorOf(wanted) === node.value) return undefined;
    const ancestor = this.#ancestor(wanted);
    if (areEqual(node.value, wanted)) {
      return ancestor && !isSpelledAlike(node, ancestor.node) ? ancestor : undefined;
    }
    if (ancestor || this.#displaced.get(shapeOf(wanted))?.every((entry) => entry.node === node)) {
      return ancestor;
    }
    const entry = this.#equal(wanted);
    const isSwap = entry && areEqual(this.#overwritten.get(entry.node), node.value);
    return entry && (isSwap || this.isHomeless(entry.node)) ? entry : undefined;
  }

  /** An entry that `isBorrowed` gives its value through an alias or a merge, so its own place is not touched. */
  #survey(entry: YamlEntry, wanted: Data, isBorrowed: boolean): void {
    const { node } = entry;
    if (isSame(node.value, wanted)) return;
    const isForeign = !isScalar(wanted) && ancestorOf(wanted) !== node.value && this.#ancestor(wanted);
    if (!isForeign && areEqual(node.value, wanted)) return;
    if (!isBorrowed) this.#overwritten.set(node, wanted);
    this.#addDisplaced(entry);
    const content = isForeign ? undefined : collectionFor(node.target ?? node, wanted);
    if (content) this.#surveyEntries(node.target ?? node, content, isBorrowed || node.target !== undefined);
    else this.#evictEntries(node, isBorrowed);
  }

  #surveyEntries(node: YamlNode, content: Data[] | DataMap, isBorrowed: boolean): void {
    const continued = new Set<YamlEntry>();
    for (const [key, entry] of counterparts(node, content)) {
      continued.add(entry);
      this.#survey(entry, content instanceof Map ? content.get(key)! : content[key as number], isBorrowed);
    }
    for (const entry of node.entries) {
      if (isMerge(entry)) this.#surveyMerged(node, content as DataMap);
      else if (!continued.has(entry)) this.#evict(entry, isBorrowed);
    }
  }

  #surveyMerged(node: YamlNode, content: DataMap): void {
    const own = ownMembers(node);
    for (const [key, value] of node.content as DataMap) {
      const provider = own.has(key) || areEqual(value, content.get(key)) ? undefined : providerOf(node, key);
      if (provider && content.has(key)) this.#survey(provider, content.get(key)!, true);
      else if (provider) this.#evict(provider, true);
    }
  }

  #evict(entry: YamlEntry, isBorrowed: boolean): void {
    if (!isBorrowed) this.#homeless.add(entry.node);
    this.#addDisplaced(entry);
    this.#evictEntries(entry.node, isBorrowed);
  }

  #evictEntries({ target, entries }: YamlNode, isBorrowed: boolean): void {
    for (const entry of target?.entries ?? entries) this.#evict(entry, isBorrowed || target !== undefined);
  }

  #addDisplaced(entry: YamlEntry): void {
    const shape = shapeOf(entry.node.value);
    if (!this.#displaced.get(shape)?.push(entry)) this.#displaced.set(shape, [entry]);
  }

  /** An integer too long for 64 bits is told by its float, as a table is by its identity. */
  #ancestor(wanted: Data): YamlEntry | undefined {
    if (!hasIdentity(wanted)) return undefined;
    this.#byIdentity ??= indexOf(this.stream, new Map());
    const identity = ancestorOf(wanted);
    let entry = this.#byIdentity.get(identity);
    if (entry && entry.node.value !== identity) entry = indexOf(entry.node, new Map()).get(identity);
    // An alias has the identity of its anchor, and floats can be equal, so the one that left comes first.
    const isShared = entry && (entry.node.anchor || isScalar(wanted)) && !this.isHomeless(entry.node);
    const others = isShared && this.#displaced.get(shapeOf(identity)) || [];
    return others.find(({ node }) => node.value === identity && this.isHomeless(node)) ?? entry;
  }

  #equal(wanted: Data, key?: Key): YamlEntry | undefined {
    const shape = shapeOf(wanted);
    const candidates = this.#displaced.get(shape);
    if (!candidates) return undefined;
    if (!this.#byContent.has(shape)) {
      const named = candidates.toReversed().flatMap((entry): [string, YamlEntry][] => {
        const content = fingerprint(entry.node.value);
        return [[content, entry], [`${entry.key?.name}: ${content}`, entry]];
      });
      this.#byContent.set(shape, new Map(named));
    }
    const [entries, content] = [this.#byContent.get(shape)!, fingerprint(wanted)];
    return entries.get(`${key}: ${content}`) ?? entries.get(content);
  }
}

/** The first entry with each identity, or the folded one that holds it. */
function indexOf({ entries }: YamlNode, index: Map<Data, YamlEntry>): Map<Data, YamlEntry> {
  for (const entry of entries) {
    const isFolded = entry.node instanceof FoldedCollection;
    const add = (data: Data) => {
      if (hasIdentity(data) && !index.has(data)) index.set(data, entry);
      if (isFolded && !isScalar(data)) data.forEach(add);
    };
    add(entry.node.value);
    if (!isFolded) indexOf(entry.node, index);
  }
  return index;
}

function hasIdentity(data: Data): boolean {
  return !isScalar(data) || Math.abs(floatValue(data) ?? 0) >= 2 ** 63;
}

/** Quick to work out, and the same for equal values. */
function shapeOf(data: Data): string {
  return data instanceof Map ? `{${data.size}` : Array.isArray(data) ? `[${data.length}` : typeof data;
}

/** For nodes of equal value: `0644` and `'0644'` are the same to Ward, but not to YAML 1.1. */
function isSpelledAlike(a: YamlNode, b: YamlNode): boolean {
  [a, b] = [a.target ?? a, b.target ?? b];
  if (a.kind === "scalar") return (a.style === "plain") === (b.style === "plain");
  const members = a.kind === "mapping" ? ownMembers(b) : undefined;
  return a.entries.every(({ key, node }, i) => {
    const other = members ? members.get(key!.name!) : b.entries[i];
    return !other || isSpelledAlike(node, other.node);
  });
}

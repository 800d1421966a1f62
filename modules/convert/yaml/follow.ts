/** `aliases = "follow"`: carries a change to an anchored value over to the copies that aliases and merges gave. */
import { areEqual, type Data, type DataMap, isScalar, type Key } from "../data.ts";
import { descend } from "../lineage.ts";
import { counterparts, Moves } from "./moves.ts";
import { collectionFor, customTag, isMerge, mergedMembers, type YamlNode } from "./nodes.ts";

/** What the documents hold once every alias has followed its anchor, apart from changes made to the copy. */
export function followAliases(stream: YamlNode, documents: Data[]): Data[] {
  const follower = new Follower(new Moves(stream, documents));
  follower.noteAnchors(stream, documents, true);
  return follower.resolve(stream, documents) as Data[];
}

class Follower {
  /** What the script left at each anchor. */
  readonly #asked = new Map<YamlNode, Data>();
  readonly #resolved = new Map<YamlNode, Data>();

  constructor(readonly moves: Moves) {}

  /** An anchor stays in its place if that is still there, and otherwise goes where its value went. */
  noteAnchors(node: YamlNode | undefined, wanted: Data, isInPlace: boolean): void {
    if (node?.value === wanted && isInPlace) return;
    if (node?.anchor && (isInPlace || this.moves.isHomeless(node)) && !this.#asked.has(node)) {
      this.#asked.set(node, wanted);
    }
    const foreign = node && this.moves.replacing(node, wanted)?.node;
    this.#mapParts(foreign ?? node, wanted, (part, value, isOwn) => {
      this.noteAnchors(part, value, isInPlace && isOwn && !foreign);
      return value;
    });
  }

  resolve(place: YamlNode | undefined, wanted: Data): Data {
    if (place?.value === wanted && !place.hasLinks) return wanted;
    const node = place && (this.moves.replacing(place, wanted)?.node ?? place);
    if (node?.target) return rebase(node.value, this.#valueOf(node.target), wanted)!;
    const resolved = this.#mapParts(node, wanted, (part, value) => this.resolve(part, value));
    const merge = node?.entries.find(isMerge)?.node;
    if (!merge || !(resolved instanceof Map) || customTag(node!)) return resolved;
    const [before, after] = [merge.value, this.resolve(merge, merge.value)].map(mergedMembers);
    if (!before || !after) return resolved;
    const own = new Set(node!.entries.map(({ key }) => key!.name));
    const inherited = [...before.keys(), ...after.keys()].filter((key) => !own.has(key));
    return rebaseMembers(before, after, resolved, inherited);
  }

  #valueOf(anchored: YamlNode): Data {
    if (!this.#resolved.has(anchored)) {
      // This is what an alias gets that was moved into its own anchor.
      this.#resolved.set(anchored, anchored.value);
      const asked = this.#asked.has(anchored) ? this.#asked.get(anchored)! : anchored.value;
      this.#resolved.set(anchored, this.resolve(anchored, asked));
    }
    return this.#resolved.get(anchored)!;
  }

  /** `wanted`, with each member or item replaced. `visit` gets the node that the part comes from, if any. */
  #mapParts(
    node: YamlNode | undefined,
    wanted: Data,
    visit: (part: YamlNode | undefined, value: Data, isOwn: boolean) => Data,
  ): Data {
    if (isScalar(wanted) || node?.target) return wanted;
    const own = node && collectionFor(node, wanted);
    const entries = own && counterparts(node, own);
    const content = own ?? wanted;
    const map = (value: Data, key: Key) => {
      const entry = entries?.get(key);
      if (entry) return visit(entry.node, value, true);
      if (node?.content instanceof Map && own && node.content.has(key)) return value;
      return visit(this.moves.find(value, content instanceof Map ? key : undefined)?.node, value, false);
    };
    const mapped = descend(
      content,
      content instanceof Map
        ? new Map([...content].map(([key, value]) => [key, map(value, key)]))
        : content.map(map),
    );
    return content === wanted ? mapped : descend(wanted, new Map([[customTag(node!)!, mapped]]));
  }
}

/** `copy` was made from `before`, which became `after`. Where both changed, `copy` wins. Undefined is absent. */
function rebase(before: Data | undefined, after: Data | undefined, copy: Data | undefined): Data | undefined {
  if (areEqual(before, after)) return copy;
  if (areEqual(before, copy)) return after;
  if (!(before instanceof Map && after instanceof Map && copy instanceof Map)) return copy;
  return rebaseMembers(before, after, copy, [...before.keys(), ...after.keys()]);
}

function rebaseMembers(before: DataMap, after: DataMap, copy: DataMap, keys: Key[]): Data {
  const members = new Map(copy);
  for (const key of keys) {
    const value = rebase(before.get(key), after.get(key), copy.get(key));
    if (value === undefined) members.delete(key);
    else members.set(key, value);
  }
  return descend(copy, members);
}

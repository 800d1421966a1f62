/** Reads back a large edited text with one stand-in for each long run of entries that no edit came near. */
import { ScriptError } from "../../../runtime/binding/mod.ts";
import { type Data, type DataMap, isScalar, type Key } from "../data.ts";
import type { Edits } from "../patch/edits.ts";
import { isMerge, type YamlEntry, type YamlNode } from "./nodes.ts";

const SHORTEST_RUN = 4096;

/** Makes further edits, so the result must have been taken before. `read` gives the documents of a text. */
export function readAbridged(edits: Edits, stream: YamlNode, read: (text: string) => Data[]): Data[] {
  const isTouched = edits.touches();
  const runs = new Map<Key, YamlEntry[]>();
  const prefix = crypto.randomUUID();

  const abridge = (node: YamlNode) => {
    const { entries } = node;
    if (node.style !== "block" || node.anchor || entries.some(isMerge)) return;
    // An entry's neighbours stay whole, since they show how the edited text ends and begins.
    const isFar = (entry: YamlEntry, i: number) =>
      i > 0 && i < entries.length - 1 && !isTouched(entries[i - 1].start, entries[i + 1].end) &&
      (node === stream
        ? [entry, entries[i + 1]].every(({ start }) => edits.text.startsWith("---", start))
        : !entry.node.hasLinks && !entry.key?.node.hasLinks);
    for (let first = 0, next; first < entries.length; first = Math.max(next, first + 1)) {
      for (next = first; next < entries.length && isFar(entries[next], next);) next++;
      const { start, end, node: inner } = entries[first];
      if (next > first && entries[next].start - start >= SHORTEST_RUN) {
        const name = `${prefix}/${runs.size}`;
        runs.set(name, entries.slice(first, next));
        const standIn = node === stream ? `--- ${name}` : node.kind === "mapping" ? `${name}:` : `- ${name}`;
        edits.replace(start, edits.lineStart(entries[next].start), `${standIn}\n`);
      } else if (end - start >= SHORTEST_RUN) abridge(inner);
    }
  };

  const restore = (data: Data): Data => {
    if (isScalar(data)) return data;
    if (Array.isArray(data)) {
      return data.flatMap((item) => runs.get(item as Key)?.map(({ node }) => node.value) ?? [restore(item)]);
    }
    const members: DataMap = new Map();
    const add = (key: Key, value: Data) => {
      if (members.has(key)) throw new ScriptError(`duplicate key ${JSON.stringify(String(key))}`);
      members.set(key, value);
    };
    for (const [key, value] of data) {
      if (!runs.has(key)) add(key, restore(value));
      else for (const entry of runs.get(key)!) add(entry.key!.name!, entry.node.value);
    }
    return members;
  };

  abridge(stream);
  return restore(read(edits.apply())) as Data[];
}

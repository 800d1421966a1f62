/** What happens to each entry of an array or object. */
import { type Data, type Key, sortedEntries } from "../data.ts";
import { alignItems } from "./alignment.ts";

/** Writes a new entry. It is given the indentation of its line if it gets a line of its own. */
export type NewEntry = (margin?: string) => string;

/** A list of these has every old entry, in order, with the new ones in their places between. */
export type Revision<Entry> = { entry: Entry; isRemoved: boolean } | { added: NewEntry };

export interface ItemReviser<Entry> {
  update(entry: Entry, value: Data): void;
  format(value: Data, margin?: string): string;
}

/** `old` holds the value of each entry. Calls `update`, in order, for each entry that stays. */
export function reviseItems<Entry>(
  entries: Entry[],
  old: Data[],
  wanted: Data[],
  { update, format }: ItemReviser<Entry>,
): Revision<Entry>[] {
  const revisions: Revision<Entry>[] = [];
  let nextOld = 0;
  let nextWanted = 0;
  for (const [oldIndex, wantedIndex] of [...alignItems(old, wanted), [old.length, wanted.length]]) {
    while (nextOld < oldIndex) revisions.push({ entry: entries[nextOld++], isRemoved: true });
    for (const value of wanted.slice(nextWanted, wantedIndex)) {
      revisions.push({ added: (margin) => format(value, margin) });
    }
    if (oldIndex === old.length) break;
    update(entries[oldIndex], wanted[wantedIndex]);
    revisions.push({ entry: entries[nextOld++], isRemoved: false });
    nextWanted = wantedIndex + 1;
  }
  return revisions;
}

/** The members of `wanted` that `present` lacks, sorted by key. */
export function missingMembers<K extends Key, V>(
  wanted: Map<K, V>,
  present: { has(key: K): boolean },
): [K, V][] {
  return sortedEntries(new Map([...wanted].filter(([key]) => !present.has(key))));
}

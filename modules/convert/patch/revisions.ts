/** What happens to each entry of an array or object. */
import { type Data, type Key, sortedEntries } from "../data.ts";
import { pairItems } from "./pairing.ts";

/** Writes a new entry. It is given the indentation of its line if it gets a line of its own. */
export type NewEntry = (margin?: string) => string;

/** A list of these has every old entry, in order, with the new ones in their places between. */
export type Revision<Entry> = { entry: Entry; isRemoved: boolean } | Addition<Entry>;

export interface Addition<Entry> {
  added: NewEntry;
  /** The removed entry that this one is, in its new place. */
  movedFrom?: Entry;
}

export interface ItemReviser<Entry> {
  update(entry: Entry, value: Data): void;
  /** `source` is the entry that the value was, if it only changed places. */
  add(value: Data, source: Entry | undefined): NewEntry;
}

/** `old` holds the value of each entry. Calls `update` or `add` for each wanted item, in order. */
export function reviseItems<Entry>(
  entries: Entry[],
  old: Data[],
  wanted: Data[],
  { update, add }: ItemReviser<Entry>,
): Revision<Entry>[] {
  const revisions: Revision<Entry>[] = [];
  const { stays, moves } = pairItems(old, wanted);
  let nextOld = 0;
  let nextWanted = 0;
  for (const [oldIndex, wantedIndex] of [...stays, [old.length, wanted.length]]) {
    while (nextOld < oldIndex) revisions.push({ entry: entries[nextOld++], isRemoved: true });
    for (; nextWanted < wantedIndex; nextWanted++) {
      const movedFrom = entries[moves.get(nextWanted) ?? -1];
      revisions.push({ added: add(wanted[nextWanted], movedFrom), movedFrom });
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

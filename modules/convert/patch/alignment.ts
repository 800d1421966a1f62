/** Decides which items of a changed array are the old ones, so that their text and comments stay with them. */
import { areEqual, type Data, floatValue, isScalar, sortedEntries } from "../data.ts";

/** An index into the old array and one into the new. */
export type Pair = [number, number];

/** Comparing every old item with every new one is only affordable up to this many pairs. */
const MAX_COMPARISONS = 40_000;
/** Any two items are worth pairing a little, since setting a value disturbs less than replacing its entry. */
const BASE_SCORE = 0.01;

/** Pairs that rise in both indices. Paired items need not be equal. */
export function alignItems(old: Data[], wanted: Data[]): Pair[] {
  const [head, tail] = sharedEnds(old, wanted, areEqual);
  const [before, after] = [old, wanted].map((items) => items.slice(head, items.length - tail));
  const middle = isAffordable(before.length, after.length)
    ? bySimilarity(before, after)
    : aroundEqualItems(before, after);
  return [
    ...inOrder(head),
    ...shifted(middle, head, head),
    ...shifted(inOrder(tail), old.length - tail, wanted.length - tail),
  ];
}

/** How many items match at the start, and how many more at the end. */
export function sharedEnds(
  old: Data[],
  wanted: Data[],
  match: (a: Data, b: Data) => boolean,
): [number, number] {
  const shortest = Math.min(old.length, wanted.length);
  let head = 0;
  while (head < shortest && match(old[head], wanted[head])) head++;
  let tail = 0;
  while (head + tail < shortest && match(old.at(-1 - tail)!, wanted.at(-1 - tail)!)) tail++;
  return [head, tail];
}

export function isAffordable(oldCount: number, wantedCount: number): boolean {
  return oldCount * wantedCount <= MAX_COMPARISONS;
}

function inOrder(length: number): Pair[] {
  return Array.from({ length }, (_, i) => [i, i]);
}

function shifted(pairs: Pair[], oldBy: number, wantedBy: number): Pair[] {
  return pairs.map(([i, j]) => [i + oldBy, j + wantedBy]);
}

/** The pairing with the highest total similarity. */
function bySimilarity(old: Data[], wanted: Data[]): Pair[] {
  if (old.length <= 1 && wanted.length <= 1) return inOrder(Math.min(old.length, wanted.length));
  const [oldParts, wantedParts] = [old.map(partsOf), wanted.map(partsOf)];
  const width = wanted.length + 1;
  const best = new Float64Array((old.length + 1) * width);
  const ifPaired = (i: number, j: number) =>
    BASE_SCORE + similarity(oldParts[i], wantedParts[j]) + best[(i + 1) * width + j + 1];
  for (let i = old.length - 1; i >= 0; i--) {
    for (let j = wanted.length - 1; j >= 0; j--) {
      best[i * width + j] = Math.max(ifPaired(i, j), best[(i + 1) * width + j], best[i * width + j + 1]);
    }
  }
  const pairs: Pair[] = [];
  for (let i = 0, j = 0; i < old.length && j < wanted.length;) {
    if (best[i * width + j] === ifPaired(i, j)) pairs.push([i++, j++]);
    else if (best[i * width + j] === best[(i + 1) * width + j]) i++;
    else j++;
  }
  return pairs;
}

/** The share of their parts that two items have in common. */
export function similarity(a: Set<string>, b: Set<string>): number {
  return a.intersection(b).size / Math.max(a.size, b.size);
}

/** The whole item, so that only equal ones score fully, and each of its members. */
export function partsOf(item: Data): Set<string> {
  const members = isScalar(item) ? [] : item instanceof Map ? [...item] : item;
  return new Set([`=${fingerprint(item)}`, ...members.map(fingerprint)]);
}

/** The same for equal values only. */
export function fingerprint(data: Data): string {
  if (data instanceof Map) return `{${sortedEntries(data).map(fingerprint)}}`;
  if (Array.isArray(data)) return `[${data.map(fingerprint)}]`;
  if (typeof data === "string") return JSON.stringify(data);
  return floatValue(data) === undefined ? String(data) : `${floatValue(data)}f`;
}

/** For long arrays: pairs equal items, then deals with each gap between them. */
function aroundEqualItems(old: Data[], wanted: Data[]): Pair[] {
  const pairs: Pair[] = [];
  let [i, j] = [0, 0];
  for (const anchor of [...longestRising(equalItems(old, wanted)), [old.length, wanted.length] as Pair]) {
    const [before, after] = [old.slice(i, anchor[0]), wanted.slice(j, anchor[1])];
    const gap = isAffordable(before.length, after.length)
      ? bySimilarity(before, after)
      : inOrder(Math.min(before.length, after.length));
    for (const pair of [...shifted(gap, i, j), anchor]) pairs.push(pair);
    [i, j] = [anchor[0] + 1, anchor[1] + 1];
  }
  return pairs.slice(0, -1);
}

/** Pairs the nth occurrence of each value in one array with its nth in the other. */
function equalItems(old: Data[], wanted: Data[]): Pair[] {
  const places = Map.groupBy([...wanted.keys()].reverse(), (j) => fingerprint(wanted[j]));
  return old.flatMap((item, i): Pair[] => {
    const j = places.get(fingerprint(item))?.pop();
    return j === undefined ? [] : [[i, j]];
  });
}

/** The longest run of `pairs`, not necessarily adjacent, whose second indices rise. */
function longestRising(pairs: Pair[]): Pair[] {
  /** For each length, the pair with the lowest second index that ends a run of that length. */
  const ends: number[] = [];
  const previous = pairs.map(([, j], n) => {
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (pairs[ends[middle]][1] < j) low = middle + 1;
      else high = middle;
    }
    ends[low] = n;
    return ends[low - 1];
  });
  const run: Pair[] = [];
  for (let n = ends.at(-1); n !== undefined; n = previous[n]) run.push(pairs[n]);
  return run.reverse();
}

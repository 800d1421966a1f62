/** Decides which old entry each wanted one is, when entries may also have been reordered or renamed. */
import { areEqual, type Data, type DataMap, isScalar, type Key } from "../data.ts";
import { ancestorOf, isSame } from "../lineage.ts";
import {
  alignItems,
  fingerprint,
  isAffordable,
  type Pair,
  partsOf,
  sharedEnds,
  similarity,
} from "./alignment.ts";

export interface ItemPairing {
  /** The items that keep their place, rising in both indices. */
  stays: Iterable<Pair>;
  /** For the index of each other wanted item that is an old one, its old index. */
  moves: Map<number, number>;
}

/** What a table of two members has in common with itself when one of them is set. */
const LEAST_SIMILARITY = 1 / 3;

/** The ends that are untouched cost no memory, which counts in a list of a hundred thousand. */
export function pairItems(old: Data[], wanted: Data[]): ItemPairing {
  const [head, tail] = sharedEnds(old, wanted, isSame);
  const middle = pairChanged(old.slice(head, old.length - tail), wanted.slice(head, wanted.length - tail));
  function* stays(): Generator<Pair> {
    for (let i = 0; i < head; i++) yield [i, i];
    for (const [i, j] of middle.stays) yield [head + i, head + j];
    for (let back = tail; back > 0; back--) yield [old.length - back, wanted.length - back];
  }
  return { stays: stays(), moves: new Map([...middle.moves].map(([j, i]) => [head + j, head + i])) };
}

function pairChanged(old: Data[], wanted: Data[]): ItemPairing {
  const aligned = alignItems(old, wanted);
  const tables = new Set(old.filter((item) => !isScalar(item)));
  const certain = aligned.filter(([i, j]) =>
    tables.has(ancestorOf(wanted[j])) ? old[i] === ancestorOf(wanted[j]) : areEqual(old[i], wanted[j])
  );
  if (certain.length === Math.min(old.length, wanted.length)) return { stays: aligned, moves: new Map() };
  const [looseOld, looseWanted] = [old, wanted].map((items) => new Map(items.entries()));
  for (const [i, j] of certain) looseOld.delete(i), looseWanted.delete(j);
  const places = new Map(aligned);
  const moves = findKin(looseOld, looseWanted, (i, j) => places.get(i) === j);
  for (const [j, i] of moves) if (places.get(i) === j) moves.delete(j);
  const moved = new Set(moves.values());
  return { stays: aligned.filter(([i, j]) => !moved.has(i) && !moves.has(j)), moves };
}

/** For each key of `wanted` that is a new name for a member of `old`, the old name. */
export function findRenames(old: DataMap, wanted: DataMap): Map<Key, Key> {
  if (old === wanted) return new Map();
  return findKin(without(old, wanted), without(wanted, old), () => false);
}

function without(members: DataMap, others: DataMap): DataMap {
  return new Map(members.entries().filter(([key]) => !others.has(key)));
}

/** Pairs by descent, then by equality, then by likeness, and takes what it pairs out of both maps. */
function findKin<K>(
  old: Map<K, Data>,
  wanted: Map<K, Data>,
  breaksTie: (from: K, to: K) => boolean,
): Map<K, K> {
  const kin = new Map<K, K>();
  const pair = (from: K, to: K) => {
    kin.set(to, from);
    old.delete(from);
    wanted.delete(to);
  };
  const pairBy = (mark: (data: Data) => unknown) => {
    const places = Map.groupBy([...old.keys()].reverse(), (from) => mark(old.get(from)!));
    for (const [to, data] of places.size > 0 ? wanted : []) {
      const candidates = places.get(mark(data));
      if (candidates?.length) pair(candidates.pop()!, to);
    }
  };
  if (wanted.size > 0) pairBy((data) => isScalar(data) ? fingerprint(data) : ancestorOf(data));
  // One item that is set in its place, which is the usual edit, can be of any size.
  const [[firstOld], [firstWanted]] = [old.keys(), wanted.keys()];
  if (wanted.size === 0 || (old.size * wanted.size === 1 && breaksTie(firstOld, firstWanted))) return kin;
  pairBy(fingerprint);
  if (!isAffordable(old.size, wanted.size) || old.size === 0) return kin;
  const [oldParts, wantedParts] = [old, wanted].map((values) =>
    [...values].map(([key, data]) => ({ key, parts: partsOf(data) }))
  );
  const candidates = oldParts.flatMap(({ key: from, parts }) =>
    wantedParts.map(({ key: to, parts: others }) => ({ from, to, score: similarity(parts, others) }))
  ).filter(({ score }) => score >= LEAST_SIMILARITY);
  candidates.sort((a, b) => b.score - a.score || +breaksTie(b.from, b.to) - +breaksTie(a.from, a.to));
  for (const { from, to } of candidates) if (old.has(from) && wanted.has(to)) pair(from, to);
  return kin;
}

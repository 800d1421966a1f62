/** Which table of a document a script's table once was, however it has been moved or changed since. */
import { areEqual, type Data, type DataMap, isScalar } from "./data.ts";

type Collection = Data[] | DataMap;

const ancestors = new WeakMap<Collection, Data>();

/** The old value that `data` was made from. For what is unchanged, or new, that is `data` itself. */
export function ancestorOf(data: Data): Data {
  return isScalar(data) ? data : ancestors.get(data) ?? data;
}

/** `data` as a descendant of `old`, or the very `old` if it holds the same members. */
export function descend(old: Data, data: Collection): Data {
  if (holdsSame(old, data)) return old;
  ancestors.set(data, ancestorOf(old));
  return data;
}

/** Equal scalars, or one and the same collection. */
export function isSame(a: Data | undefined, b: Data): boolean {
  return isScalar(b) ? areEqual(a, b) : a === b;
}

function holdsSame(old: Data, data: Collection): boolean {
  if (Array.isArray(data)) {
    return Array.isArray(old) && old.length === data.length && data.every((item, i) => isSame(old[i], item));
  }
  if (!(old instanceof Map) || old.size !== data.size) return false;
  for (const [key, value] of data) if (!isSame(old.get(key), value)) return false;
  return true;
}

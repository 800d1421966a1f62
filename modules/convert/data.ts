/** A document's value, apart from Lua and from any format. */
import { Float, float, ScriptError } from "../../runtime/binding/mod.ts";

/** Numbers are as in a Lua `Value`: a safe whole `number` or a `bigint` is an integer, the rest are floats. */
export type Scalar = null | boolean | string | number | bigint | Float;
/** Only YAML has keys that are not strings. */
export type Key = Exclude<Scalar, Float>;
export type DataMap = Map<Key, Data>;
export type Data = Scalar | Data[] | DataMap;

/** The keys and the array positions (from 1) that lead to a value. */
export type Path = Key[];

/** A document with this many levels of arrays and objects is refused. */
export const NESTING_LIMIT = 128;
export const TOO_DEEP = `recursion limit exceeded: nested ${NESTING_LIMIT} levels deep or more`;

export function isScalar(data: Data): data is Scalar {
  return !(data instanceof Map || Array.isArray(data));
}

/** The value of `data` if it is a float. */
export function floatValue(data: Data): number | undefined {
  if (data instanceof Float) return data.value;
  return typeof data === "number" && !Number.isSafeInteger(data) ? data : undefined;
}

/** An integer, or the nearest float if 64 bits cannot hold it. */
export function fromBigInt(integer: bigint): number | bigint | Float {
  const nearest = Number(integer);
  if (Number.isSafeInteger(nearest)) return nearest;
  return BigInt.asIntN(64, integer) === integer ? integer : float(nearest);
}

/** Integers differ from floats, and NaN equals itself. */
export function areEqual(a: Data | undefined, b: Data | undefined): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof Map) {
    if (!(b instanceof Map) || a.size !== b.size) return false;
    for (const [key, value] of a) if (!areEqual(value, b.get(key))) return false;
    return true;
  }
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => areEqual(item, b[i]));
  }
  return a instanceof Float && b instanceof Float && Object.is(a.value, b.value);
}

/** Strings in the order of their UTF-8 bytes, after any other keys. */
export function sortedKeys<K extends Key>(map: Map<K, unknown>): K[] {
  return [...map.keys()].sort(compareKeys);
}

export function sortedEntries<K extends Key, V>(map: Map<K, V>): [K, V][] {
  return sortedKeys(map).map((key) => [key, map.get(key)!]);
}

/** Words such as ` at servers[2].name` for the end of a message; nothing for the top level. */
export function atPath(path: Path): string {
  const steps = path.map((key) => {
    if (typeof key !== "string") return `[${key}]`;
    return /^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
  });
  return steps.length === 0 ? "" : ` at ${steps.join("").replace(/^\./, "")}`;
}

export function failAt(problem: string, path: Path): never {
  throw new ScriptError(problem + atPath(path));
}

function compareKeys(a: Key, b: Key): number {
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  return rank(a) - rank(b) || (a! < b! ? -1 : 1);
}

function rank(key: Key): number {
  return key === null ? 0 : typeof key === "boolean" ? 1 : typeof key === "string" ? 3 : 2;
}

/** JavaScript's own order is that of UTF-16, which differs above U+FFFF. */
function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

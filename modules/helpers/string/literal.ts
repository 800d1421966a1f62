/** Trimming, searching and splitting of any bytes. */
import { concatBytes, decodeExact } from "../../../runtime/base/mod.ts";

/** Few enough to be the arguments of one call. */
const BYTES_PER_CALL = 8192;

/** One character per byte, so that JavaScript's own fast search gives byte offsets. */
function searchable(bytes: Uint8Array): string {
  if (bytes.length <= BYTES_PER_CALL) return Reflect.apply(String.fromCharCode, undefined, bytes);
  let text = "";
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL) {
    text += searchable(bytes.subarray(at, at + BYTES_PER_CALL));
  }
  return text;
}

export function contains(bytes: Uint8Array, part: Uint8Array): boolean {
  return searchable(bytes).includes(searchable(part));
}

/** The pieces between the first `limit` separators. An empty separator is found around every character. */
export function split(bytes: Uint8Array, separator: Uint8Array, limit = Infinity): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  let start = 0;
  for (const offset of separator.length > 0 ? occurrences(bytes, separator) : characterBoundaries(bytes)) {
    pieces.push(bytes.subarray(start, offset));
    start = offset + separator.length;
    if (pieces.length === limit) break;
  }
  pieces.push(bytes.subarray(start));
  return pieces;
}

export function join(pieces: readonly (Uint8Array | string)[], separator: Uint8Array): Uint8Array {
  const parts: (Uint8Array | string)[] = [];
  for (const piece of pieces) {
    if (parts.length > 0) parts.push(separator);
    parts.push(piece);
  }
  return concatBytes(parts);
}

export function trimStart(bytes: Uint8Array): Uint8Array {
  let start = 0;
  for (let size; (size = spaceSize((size) => bytes.subarray(start, start + size), bytes[start]));) {
    start += size;
  }
  return bytes.subarray(start);
}

export function trimEnd(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  for (
    let size;
    (size = spaceSize((size) => bytes.subarray(Math.max(end - size, 0), end), bytes[end - 1]));
  ) end -= size;
  return bytes.subarray(0, end);
}

/** The size of the white space character at an edge of the text, else 0. `edge` gives that many bytes there. */
function spaceSize(edge: (size: number) => Uint8Array, outermost: number | undefined): number {
  if (outermost === undefined) return 0;
  if (outermost < 0x80) return outermost === 0x20 || (outermost >= 0x09 && outermost <= 0x0d) ? 1 : 0;
  return [2, 3].find((size) => /^\p{White_Space}$/u.test(decodeExact(edge(size)) ?? "")) ?? 0;
}

function* occurrences(bytes: Uint8Array, part: Uint8Array): Generator<number> {
  const [text, wanted] = [searchable(bytes), searchable(part)];
  for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + wanted.length)) yield at;
}

function* characterBoundaries(bytes: Uint8Array): Generator<number> {
  for (let at = 0; at <= bytes.length; at++) {
    const isContinuation = at > 0 && (bytes[at] & 0xc0) === 0x80 && bytes[at - 1] >= 0x80;
    if (!isContinuation) yield at;
  }
}

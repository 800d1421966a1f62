import { concatBytes } from "../base/bytes.ts";

/** Lays `pieces` end to end, and says where each is: its offset and size. */
export function joinPieces(
  pieces: [string, Uint8Array][],
): { bytes: Uint8Array; places: Record<string, [number, number]> } {
  let end = 0;
  return {
    bytes: concatBytes(pieces.map(([, bytes]) => bytes)),
    places: Object.fromEntries(
      pieces.map(([name, { length }]) => [name, [(end += length) - length, length]]),
    ),
  };
}

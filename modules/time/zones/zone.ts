/** What a time zone is. All times here are seconds since 1970. */

/** A stretch of time in which a zone's clocks keep one offset. */
export interface Period {
  /** Seconds east of UTC. */
  readonly offset: number;
  readonly abbreviation: string;
  readonly isDst: boolean;
}

export interface Zone {
  readonly name: string;
  periodAt(time: number): Period;
}

/** More than any offset. */
const DAY = 86_400;

export function fixedZone(name: string, offset = 0): Zone {
  const period = { offset, abbreviation: name, isDst: false };
  return { name, periodAt: () => period };
}

export const UTC: Zone = fixedZone("UTC");

/**
 * The periods in which the zone's clocks show `wall`, earliest first: none in a gap, two in an overlap.
 * `before` and `after` are those on either side of it.
 */
export function readingsOf(zone: Zone, wall: number): { valid: Period[]; before: Period; after: Period } {
  const [before, during, after] = [-DAY, 0, DAY].map((shift) => zone.periodAt(wall + shift));
  const offsets = [...new Set([before.offset, during.offset, after.offset])].sort((a, b) => b - a);
  const valid = offsets.map((offset) => zone.periodAt(wall - offset)).filter((it, i) =>
    it.offset === offsets[i]
  );
  return { valid, before, after };
}

/** `+0530`, or with `separator` `+05:30`. Seconds are cut off. */
export function offsetText(offset: number, separator = ""): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  const parts = [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0"));
  return (offset < 0 ? "-" : "+") + parts.join(separator);
}

/** The one parser of duration strings such as `250ms`, `1.5s` and `1h 30m`. */

const MICROS_PER_UNIT: Record<string, bigint> = {
  d: 86_400_000_000n,
  h: 3_600_000_000n,
  m: 60_000_000n,
  s: 1_000_000n,
  ms: 1_000n,
};

/** Signed microseconds, or undefined if `text` is no duration. Callers that take no sign check for it. */
export function parseDuration(text: string): bigint | undefined {
  const trimmed = text.trim();
  const group = /\s*(?:(\d{1,30})(?:\.(\d{1,30}))?|\.(\d{1,30}))\s*(ms|[dhms])/iy;
  group.lastIndex = /^[+-]/.test(trimmed) ? 1 : 0;
  let micros = 0n;
  do {
    const match = group.exec(trimmed);
    if (!match) return undefined;
    const fraction = match[2] ?? match[3] ?? "";
    const scale = 10n ** BigInt(fraction.length);
    const scaled = BigInt((match[1] ?? "") + fraction) * MICROS_PER_UNIT[match[4].toLowerCase()];
    micros += (scaled + scale / 2n) / scale;
  } while (group.lastIndex < trimmed.length);
  return trimmed.startsWith("-") ? -micros : micros;
}

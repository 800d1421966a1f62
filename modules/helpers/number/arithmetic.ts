/** Rounds halves away from zero. `places` may be negative. */
export function round(n: number, places: number): number {
  // `10 ** n` is not always the nearest float, and dividing by 1e5 is exact where multiplying by 1e-5 is not.
  const scale = Number(`1e${Math.min(Math.abs(places), 308)}`);
  const scaled = places < 0 ? n / scale : n * scale;
  if (!Number.isFinite(scaled)) return n;
  const whole = Math.sign(scaled) * Math.round(Math.abs(scaled));
  return places < 0 ? whole * scale : whole / scale;
}

/** Uniform over the closed range of two finite bounds, and whole if both are. */
export function randomBetween(a: number, b: number): number {
  const [low, high] = a < b ? [a, b] : [b, a];
  const isWhole = Number.isInteger(low) && Number.isInteger(high);
  const share = Math.random();
  if (isWhole && Number.isSafeInteger(high - low)) return low + Math.floor(share * (high - low + 1));
  // `high - low` itself may overflow.
  const value = Math.min(Math.max(low * (1 - share) + high * share, low), high);
  return isWhole ? Math.round(value) : value;
}

/** An elapsed time, in the largest unit it reaches. Digits are cut off, so that nothing rounds up to `60.000s`. */
export function formatElapsed(milliseconds: number): string {
  const nanos = Math.round(milliseconds * 1e6);
  if (nanos < 1e3) return `${nanos} ns`;
  const micros = Math.floor(nanos / 1e3);
  if (micros < 1e3) return `${micros} us`;
  if (micros < 1e6) return `${thousandths(micros)} ms`;
  const millis = Math.floor(micros / 1e3);
  if (millis < 60_000) return `${thousandths(millis)} s`;

  const minutes = Math.floor(millis / 60_000);
  const seconds = `${thousandths(millis % 60_000).padStart(6, "0")}s`;
  if (minutes < 60) return `${minutes}m${seconds}`;
  const hours = Math.floor(minutes / 60);
  const rest = `${twoDigits(minutes % 60)}m${seconds}`;
  return hours < 24 ? `${hours}h${rest}` : `${Math.floor(hours / 24)}d ${twoDigits(hours % 24)}h${rest}`;
}

function thousandths(count: number): string {
  return (count / 1000).toFixed(3);
}

function twoDigits(count: number): string {
  return String(count).padStart(2, "0");
}

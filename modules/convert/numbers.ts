/** Numbers as text. */
import type { Data } from "./data.ts";

const BASES: Record<string, number> = { "0x": 16, "0o": 8, "0b": 2 };

/** The shortest text that reads back as `value`, which is finite, and cannot be taken for an integer. */
export function formatFloat(value: number): string {
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const size = Math.abs(value);
  if (size >= 1e16 || size < 1e-5) return value.toExponential().replace("e+", "e");
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

/** The same digits with no exponent and no `.0`. */
export function formatPlainDecimal(value: number): string {
  const parts = /^(-?)(\d)\.?(\d*)e([-+]\d+)$/.exec(String(value));
  if (!parts) return String(value).replace("Infinity", "inf");
  const [, sign, first, rest, exponent] = parts;
  return Number(exponent) > 0
    ? sign + first + rest.padEnd(Number(exponent), "0")
    : `${sign}0.${"0".repeat(-exponent - 1)}${first}${rest}`;
}

/** `value` in the base of the literal `old`, if that is hexadecimal, octal or binary and `value` can be. */
export function inBaseOf(old: string, value: Data): string | undefined {
  const base = BASES[old.slice(0, 2)];
  const isInteger = typeof value === "bigint" || Number.isSafeInteger(value);
  if (!base || !isInteger || Number(value) < 0) return undefined;
  const digits = (value as number | bigint).toString(base);
  return old.slice(0, 2) + (/[A-F]/.test(old) ? digits.toUpperCase() : digits);
}

/** Floats where JavaScript and C disagree: the modulo, and `printf`'s conversions. */

export function floatModulo(left: number, right: number): number {
  const remainder = left % right;
  return (remainder > 0 ? right < 0 : remainder < 0 && right > 0) ? remainder + right : remainder;
}

function bitsOf(float: number): bigint {
  return new BigUint64Array(Float64Array.of(float).buffer)[0];
}

/** True of -0 too, and of the NaN that C prints as `-nan`. */
export function hasMinusSign(float: number): boolean {
  return Number.isNaN(float) ? bitsOf(float) >> 63n === 1n : float < 0 || Object.is(float, -0);
}

/** As `tostring` shows it. */
export function floatToText(float: number): string {
  const magnitude = Math.abs(float);
  const text = Number.isFinite(float) ? general(magnitude, 14, false) : nonFinite(float);
  return (hasMinusSign(float) ? "-" : "") + (/^\d+$/.test(text) ? `${text}.0` : text);
}

export function nonFinite(float: number): string {
  return Number.isNaN(float) ? "nan" : "inf";
}

/** JavaScript rounds an exact half up, C to the even digit. `places` may be negative. */
function roundHalfToEven(digits: string, magnitude: number, places: number): string {
  const halves = magnitude * 2 ** (places + 1);
  const isHalf = halves % 2 === 1 && (places >= 0 || halves % 5 ** -places === 0);
  const last = Number(digits.at(-1));
  return isHalf && last % 2 === 1 ? digits.slice(0, -1) + (last - 1) : digits;
}

/** `%f`. Like those below it takes a finite number without its sign; `alternate` is the `#` flag. */
export function fixed(magnitude: number, places: number, alternate: boolean): string {
  const text = magnitude < 1e21
    ? roundHalfToEven(magnitude.toFixed(places), magnitude, places)
    : BigInt(magnitude) + (0).toFixed(places).slice(1);
  return alternate && places === 0 ? `${text}.` : text;
}

function scientific(magnitude: number, places: number): [mantissa: string, exponent: number] {
  const text = magnitude.toExponential(places);
  const split = text.indexOf("e");
  const exponent = Number(text.slice(split + 1));
  return [roundHalfToEven(text.slice(0, split), magnitude, places - exponent), exponent];
}

function exponentSuffix(exponent: number): string {
  return (exponent < 0 ? "e-" : "e+") + String(Math.abs(exponent)).padStart(2, "0");
}

/** `%e` */
export function exponential(magnitude: number, places: number, alternate: boolean): string {
  const [mantissa, exponent] = scientific(magnitude, places);
  return mantissa + (alternate && places === 0 ? "." : "") + exponentSuffix(exponent);
}

/** `%g` */
export function general(magnitude: number, precision: number, alternate: boolean): string {
  const significant = Math.max(precision, 1);
  const [mantissa, exponent] = scientific(magnitude, significant - 1);
  const digits = mantissa.replace(".", "");
  const isPlain = exponent >= -4 && exponent < significant;
  const point = isPlain ? exponent + 1 : 1;
  const text = point > 0
    ? `${digits.slice(0, point)}.${digits.slice(point)}`
    : `0.${"0".repeat(-point)}${digits}`;
  return (alternate ? text : text.replace(/\.?0*$/, "")) + (isPlain ? "" : exponentSuffix(exponent));
}

/** `%a`, without the `0x`. As many places as needed if `places` is undefined. */
export function hexadecimal(magnitude: number, places: number | undefined, alternate: boolean): string {
  const bits = bitsOf(magnitude);
  const biased = Number(bits >> 52n);
  const exponent = magnitude === 0 ? 0 : Math.max(biased, 1) - 1023;
  let mantissa = BigInt.asUintN(52, bits) | (biased > 0 ? 1n << 52n : 0n);
  if (places !== undefined && places < 13) {
    const dropped = BigInt(52 - 4 * places);
    mantissa += (1n << (dropped - 1n)) - 1n + ((mantissa >> dropped) & 1n);
  }
  const digits = mantissa.toString(16).padStart(14, "0");
  const fraction = places === undefined
    ? digits.slice(1).replace(/0+$/, "")
    : digits.slice(1, places + 1).padEnd(places, "0");
  return `${digits[0]}${fraction || alternate ? "." : ""}${fraction}p${exponent < 0 ? "" : "+"}${exponent}`;
}

/** Numbers to and from text. */
import { lua, Tag, type Value } from "../core.ts";
import { floatToText } from "./float.ts";
import { fromBits, type Integer, integerOperand } from "./integer.ts";
import { textOf } from "./string.ts";

const SHORT_INTEGER = /^\d{1,15}$/;
const PADDED = /^[\t-\r ]*([-+]?)([\w.][-+\w.]*)[\t-\r ]*$/;
const DECIMAL = /^(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const HEXADECIMAL = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([-+]?\d+))?$/i;

export function numberToText(number: Value): string {
  return number.type === Tag.Integer ? `${number.value}` : floatToText(number.value as number);
}

function store(result: Value, type: Tag, number: number | bigint): true {
  result.type = type;
  result.value = number;
  return true;
}

/** Returns false unless `text` is a numeral. */
export function parseNumeral(text: string, result: Value): boolean {
  if (SHORT_INTEGER.test(text)) return store(result, Tag.Integer, Number(text));
  const [, sign, body = ""] = PADDED.exec(text) ?? [];
  if (DECIMAL.test(body)) {
    const number = Number(sign + body);
    if (/^\d+$/.test(body) && Math.abs(number) <= 2 ** 63) {
      const whole = BigInt(sign + body);
      if (BigInt.asIntN(64, whole) === whole) return store(result, Tag.Integer, fromBits(whole));
    }
    return store(result, Tag.Float, number);
  }
  const match = HEXADECIMAL.exec(body);
  if (!match) return false;
  const [, whole, fraction, exponent] = match;
  if (fraction === undefined && exponent === undefined) {
    const bits = BigInt(`0x${whole.slice(-16)}`);
    return store(result, Tag.Integer, fromBits(sign === "-" ? -bits : bits));
  }
  const magnitude = hexadecimalFloat(whole, fraction ?? "", Number(exponent ?? 0));
  return store(result, Tag.Float, sign === "-" ? -magnitude : magnitude);
}

/** `cell` if it is a number, or the number that it spells. */
export function asNumber(cell: Value): Value | undefined {
  if (cell.ttisnumber()) return cell;
  const number = new lua.TValue(Tag.Nil, null);
  return cell.type === Tag.String && parseNumeral(textOf(cell), number) ? number : undefined;
}

export function toFloat(cell: Value): number | false {
  const number = asNumber(cell);
  return number !== undefined && Number(number.value);
}

export function toInteger(cell: Value): Integer | false {
  return cell.type === Tag.Integer ? cell.value as Integer : integerOperand(asNumber(cell) ?? cell);
}

function hexadecimalFloat(whole: string, fraction: string, exponent: number): number {
  const digits = (whole + fraction).replace(/^0+/, "");
  if (digits === "") return 0;
  // Past the precision of a float, digits only break ties.
  const kept = digits.length > 30 ? digits.slice(0, 30) + Number(/[^0]/.test(digits.slice(30))) : digits;
  const scale = exponent + 4 * (digits.length - kept.length - fraction.length);
  // In two steps, as 2 ** scale alone may be out of range when the result is not.
  const half = Math.trunc(Math.max(Math.min(scale, 4096), -4096) / 2);
  return Number(BigInt(`0x${kept}`)) * 2 ** half * 2 ** (scale - half);
}

/** `tonumber` with a base. Like Lua 5.4 it keeps the low 64 bits. */
export function parseInBase(text: string, base: number): Integer | undefined {
  const match = PADDED.exec(text);
  if (!match) return undefined;
  let bits = 0n;
  for (const character of match[2]) {
    const digit = parseInt(character, base);
    if (Number.isNaN(digit)) return undefined;
    bits = BigInt.asUintN(64, bits * BigInt(base) + BigInt(digit));
  }
  return fromBits(match[1] === "-" ? -bits : bits);
}

/** `string.format`, with the results of C's `printf` on 64-bit integers. */
import { type State, Tag } from "../../core.ts";
import { raise, raiseForArgument } from "../../errors.ts";
import { exponential, fixed, general, hasMinusSign, hexadecimal, nonFinite } from "../../values/float.ts";
import { bitwiseAnd, MIN_INTEGER, toUnsigned } from "../../values/integer.ts";
import { textOf } from "../../values/string.ts";
import { addressOf, display } from "../display.ts";
import { argument, argumentCount, checkExactInteger, checkNumber, checkText, pushText } from "../stack.ts";

interface Directive {
  flags: string;
  width: number;
  precision: number | undefined;
  letter: string;
}

interface Conversion {
  flags: string;
  hasPrecision: boolean;
  convert(L: State, index: number, directive: Directive): string;
}

const SIGNED = { flags: "-+0 ", hasPrecision: true, convert: integer };
const UNSIGNED = { flags: "-#0", hasPrecision: true, convert: integer };
const FLOAT = { flags: "-+ #0", hasPrecision: true, convert: float };

const CONVERSIONS: Record<string, Conversion | undefined> = {
  d: SIGNED,
  i: SIGNED,
  u: { flags: "-0", hasPrecision: true, convert: integer },
  o: UNSIGNED,
  x: UNSIGNED,
  X: UNSIGNED,
  a: FLOAT,
  A: FLOAT,
  e: FLOAT,
  E: FLOAT,
  f: FLOAT,
  g: FLOAT,
  G: FLOAT,
  c: { flags: "-", hasPrecision: false, convert: character },
  p: { flags: "-", hasPrecision: false, convert: pointer },
  q: { flags: "", hasPrecision: false, convert: literal },
  s: { flags: "-", hasPrecision: true, convert: string },
};

const MODIFIER_CHARACTERS = "-+ #0123456789.";
const MAX_MODIFIERS = 20;
const MODIFIERS = /^([-+ #0]*)([1-9]\d?)?(?:\.(\d{0,2}))?$/;

export function format(L: State): number {
  const template = checkText(L, 1);
  let text = "";
  let copied = 0;
  for (let index = 2, at; (at = template.indexOf("%", copied)) >= 0;) {
    let end = at + 1;
    while (end < template.length && MODIFIER_CHARACTERS.includes(template[end])) end++;
    text += template.slice(copied, at);
    text += template[at + 1] === "%"
      ? "%"
      : convert(L, index++, template.slice(at + 1, end), template.charAt(end));
    copied = end + 1;
  }
  return pushText(L, text + template.slice(copied));
}

function convert(L: State, index: number, modifiers: string, letter: string): string {
  if (index > argumentCount(L)) raiseForArgument(L, index, "no value");
  if (modifiers.length > MAX_MODIFIERS) raise(L, "invalid format string to 'format'");
  const conversion = CONVERSIONS[letter] ??
    raise(L, `invalid conversion '%${modifiers}${letter}' to 'format'`);
  if (modifiers === "") {
    return conversion.convert(L, index, { flags: "", width: 0, precision: undefined, letter });
  }
  if (letter === "q") raise(L, "specifier '%q' cannot have modifiers");
  const [match, flags = "", width = 0, digits] = MODIFIERS.exec(modifiers) ?? [];
  const precision = digits === undefined ? undefined : Number(digits);
  const isAllowed = [...flags].every((flag) => conversion.flags.includes(flag)) &&
    (conversion.hasPrecision || precision === undefined);
  if (!match || !isAllowed) raise(L, `invalid conversion specification: '%${modifiers}${letter}'`);
  const directive = { flags, width: Number(width), precision, letter };
  const text = conversion.convert(L, index, directive);
  return flags.includes("-") ? text.padEnd(directive.width) : text.padStart(directive.width);
}

function sign(isNegative: boolean, { flags }: Directive): string {
  return isNegative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

/** Puts the zeros of the `0` flag between the two parts. */
function fillWithZeros(prefix: string, digits: string, { flags, width }: Directive): string {
  return prefix +
    (flags.includes("0") && !flags.includes("-") ? digits.padStart(width - prefix.length, "0") : digits);
}

function inCaseOf(letter: string, text: string): string {
  return letter < "a" ? text.toUpperCase() : text;
}

function integer(L: State, index: number, directive: Directive): string {
  const { flags, precision, letter } = directive;
  const value = checkExactInteger(L, index);
  const isSigned = letter === "d" || letter === "i";
  const base = isSigned || letter === "u" ? 10 : letter === "o" ? 8 : 16;
  let digits = (value >= 0 ? value : isSigned ? -value : toUnsigned(value)).toString(base);
  if (precision !== undefined) digits = precision === 0 && value === 0 ? "" : digits.padStart(precision, "0");
  let prefix = sign(isSigned && value < 0, directive);
  if (flags.includes("#")) {
    if (base === 8 && digits[0] !== "0") digits = `0${digits}`;
    if (base === 16 && value !== 0) prefix = "0x";
  }
  return inCaseOf(
    letter,
    precision === undefined ? fillWithZeros(prefix, digits, directive) : prefix + digits,
  );
}

function float(L: State, index: number, directive: Directive): string {
  const { flags, precision, letter } = directive;
  const value = checkNumber(L, index);
  const prefix = sign(hasMinusSign(value), directive);
  if (!Number.isFinite(value)) return inCaseOf(letter, prefix + nonFinite(value));
  const style = letter.toLowerCase();
  const alternate = flags.includes("#");
  const digits = style === "a"
    ? hexadecimal(Math.abs(value), precision, alternate)
    : (style === "f" ? fixed : style === "e" ? exponential : general)(
      Math.abs(value),
      precision ?? 6,
      alternate,
    );
  return inCaseOf(letter, fillWithZeros(style === "a" ? `${prefix}0x` : prefix, digits, directive));
}

function character(L: State, index: number): string {
  return String.fromCharCode(Number(bitwiseAnd(checkExactInteger(L, index), 0xff)));
}

function pointer(L: State, index: number): string {
  const { value } = argument(L, index);
  return value instanceof Object ? addressOf(value) : "(null)";
}

function string(L: State, index: number, { flags, width, precision }: Directive): string {
  const text = display(L, argument(L, index)).text();
  if (flags === "" && width === 0 && precision === undefined) return text;
  if (text.includes("\0")) raiseForArgument(L, index, "string contains zeros");
  return text.slice(0, precision);
}

/** `%q` */
function literal(L: State, index: number): string {
  const cell = argument(L, index);
  switch (cell.type) {
    case Tag.String:
      return quote(textOf(cell));
    case Tag.Float:
      return floatLiteral(cell.value as number);
    case Tag.Integer:
      // In decimal it would read back as a float.
      return cell.value === MIN_INTEGER ? "0x8000000000000000" : String(cell.value);
    case Tag.Boolean:
    case Tag.Nil:
      return String(cell.value ?? "nil");
    default:
      return raiseForArgument(L, index, "value has no literal form");
  }
}

function floatLiteral(value: number): string {
  if (Number.isNaN(value)) return "(0/0)";
  const digits = Number.isFinite(value) ? `0x${hexadecimal(Math.abs(value), undefined, false)}` : "1e9999";
  return hasMinusSign(value) ? `-${digits}` : digits;
}

function quote(text: string): string {
  const escaped = text.replace(/["\\]|[^ -~\x80-\xff]/g, (special, at) => {
    if ('"\\\n'.includes(special)) return `\\${special}`;
    const code = String(special.charCodeAt(0));
    return `\\${/\d/.test(text.charAt(at + 1)) ? code.padStart(3, "0") : code}`;
  });
  return `"${escaped}"`;
}

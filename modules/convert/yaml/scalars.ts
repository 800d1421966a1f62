/** Writes scalars so that YAML 1.2 and YAML 1.1 readers both get them back. */
import { type Data, floatValue, type Key, type Scalar } from "../data.ts";
import { formatFloat } from "../numbers.ts";
import { resolvePlain } from "./schema.ts";

export type Quotes = "plain" | "single" | "double";

/** What cannot stand in a file as it is, or is a line break or a mark to some readers. */
const NEEDS_ESCAPE = /[\p{Cc}\u2028\u2029\ufeff\ufffe\uffff]/u;
const SYNTAX = /^[\s[\]{},#&*!|>'"%@`]|^[-?:](?: |$)|^(?:---|\.\.\.)|: | #|[\s:]$/;
const FLOW_SYNTAX = /[[\]{},?:]/;
const YAML_1_1_WORD = /^(?:yes|no|on|off|true|false|null|<<|=)$/i;
const YAML_1_1_NUMBER =
  /^[-+]?(?:0[xob][\da-f_]+|(?:\d[\d_]*(?:\.[\d_]*)?|\.[\d_]+)(?:e[-+]?\d+)?|\d[\d_]*(?::[0-5]?\d)+(?:\.[\d_]*)?)$/i;
const YAML_1_1_DATE = /^\d{4}-\d\d?-\d\d?(?:$|(?:T| +)\d\d?:\d)/i;
/** Booleans to a few readers only, and too common as keys to be quoted there. */
const YAML_1_1_LETTER = /^[yn]$/i;
/** Booleans, octal and grouped integers, and dates. Base 60 is left out: `22:22` is rarely meant as a number. */
const YAML_1_1_TYPES = [
  /^(?:[yYnN]|[yY]es|YES|[nN]o|NO|[oO]n|ON|[oO]ff|OFF)$/,
  /^[-+]?(?:0[0-7_]+|[1-9][\d_]*)$/,
  /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[-+]\d\d:\d\d)?)?$/,
];

/** On one line. Uses `quotes` if it can, and otherwise the next stronger kind. */
export function formatScalar(scalar: Scalar, isInFlow: boolean, quotes: Quotes = "plain"): string {
  const isLetter = typeof scalar === "string" && YAML_1_1_LETTER.test(scalar);
  return format(scalar, isInFlow, isLetter && quotes === "plain" ? "single" : quotes);
}

export function formatKey(key: Key, isInFlow: boolean): string {
  return format(key, isInFlow, "plain");
}

/** Whether a `|` or `>` block can hold `text`. */
export function fitsBlock(text: string): boolean {
  return /[^ \t\n]/.test(text) && !NEEDS_ESCAPE.test(text.replace(/[\t\n]/g, ""));
}

function format(scalar: Scalar, isInFlow: boolean, quotes: Quotes): string {
  if (typeof scalar !== "string") {
    const value = floatValue(scalar);
    return value === undefined ? String(scalar) : formatYamlFloat(value);
  }
  if (quotes === "double" || NEEDS_ESCAPE.test(scalar)) {
    const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    return JSON.stringify(scalar).replace(new RegExp(NEEDS_ESCAPE, "gu"), escape);
  }
  return quotes === "plain" && canBePlain(scalar, isInFlow) ? scalar : `'${scalar.replaceAll("'", "''")}'`;
}

function canBePlain(text: string, isInFlow: boolean): boolean {
  if (resolvePlain(text) !== text || SYNTAX.test(text) || (isInFlow && FLOW_SYNTAX.test(text))) return false;
  return !YAML_1_1_WORD.test(text) && !YAML_1_1_NUMBER.test(text) && !YAML_1_1_DATE.test(text);
}

function formatYamlFloat(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? ".nan" : value > 0 ? ".inf" : "-.inf";
  // YAML 1.1 takes an exponent only after a point, and only with a sign.
  return formatFloat(value).replace(/^(-?\d)e/, "$1.0e").replace(/e(?=\d)/, "e+");
}

/** Whether YAML 1.1 takes both, unquoted, for the same type, while Ward takes both for strings. */
export function haveSameOldType(text: string, other: Data): boolean {
  if (typeof other !== "string" || resolvePlain(text) !== text) return false;
  return YAML_1_1_TYPES.some((type) => type.test(text) && type.test(other));
}

/** What a scalar means: YAML 1.2's core schema, with binary integers, and leading zeros left as text. */
import { float } from "../../../runtime/binding/mod.ts";
import { fromBigInt, type Scalar } from "../data.ts";

export const CORE_TAG_PREFIX = "tag:yaml.org,2002:";
export const MERGE_KEY = "<<";

const WORDS = new Map<string, Scalar>([
  ["", null],
  ["~", null],
  ...spellings("null", null),
  ...spellings("true", true),
  ...spellings("false", false),
]);
const NUMBER_START = /^[-+.\d]/;
const INTEGER = /^([-+]?)(0|[1-9]\d*|0x[\da-fA-F]+|0o[0-7]+|0b[01]+)$/;
const DIGITS = /^[-+]?\d+$/;
const FLOAT = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/;
const INFINITY = /^[-+]?\.(?:inf|Inf|INF)$/;
const NAN = /^\.(?:nan|NaN|NAN)$/;

/** The value of an unquoted, untagged scalar. */
export function resolvePlain(text: string): Scalar {
  if (NUMBER_START.test(text)) {
    return parseInteger(text) ?? (DIGITS.test(text) ? text : parseFloat(text) ?? text);
  }
  const word = WORDS.get(text);
  return word === undefined ? text : word;
}

/** The value under a standard tag such as `int`; undefined if `text` is not of that type. */
export function resolveTagged(text: string, type: string): Scalar | undefined {
  const word = WORDS.get(text);
  switch (type) {
    case "null":
      return word === null ? null : undefined;
    case "bool":
      return word ?? undefined;
    case "int":
      return parseInteger(text);
    case "float":
      return parseFloat(text);
    default:
      return text;
  }
}

function parseInteger(text: string): Scalar | undefined {
  const parts = INTEGER.exec(text);
  if (!parts) return undefined;
  const [, sign, digits] = parts;
  const size = Number(digits);
  if (Number.isSafeInteger(size)) return sign === "-" ? 0 - size : size;
  return Number.isFinite(size) ? fromBigInt(sign === "-" ? -BigInt(digits) : BigInt(digits)) : undefined;
}

/** A word such as `12e4567`, which is more likely a commit than a number, is not one. */
function parseFloat(text: string): Scalar | undefined {
  if (FLOAT.test(text)) return Number.isFinite(Number(text)) ? float(Number(text)) : undefined;
  if (INFINITY.test(text)) return text[0] === "-" ? -Infinity : Infinity;
  return NAN.test(text) ? NaN : undefined;
}

function spellings(word: string, value: Scalar): [string, Scalar][] {
  return [word, word[0].toUpperCase() + word.slice(1), word.toUpperCase()].map((text) => [text, value]);
}

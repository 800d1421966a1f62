/** Tables as `application/x-www-form-urlencoded`. `URLSearchParams` would alter bytes that are not UTF-8. */
import { encode } from "../../../runtime/base/mod.ts";
import { type Argument, display } from "../../../runtime/binding/mod.ts";
import { pairsOf } from "../options.ts";

const ESCAPES = Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (/[\w*.-]/.test(character)) return character;
  return character === " " ? "+" : `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
});

export function encodeQuery(query: Argument): string {
  return encodePairs(query, (value) => {
    if (value.type === "string") return value.bytes();
    if (value.type === "boolean") return display(value.value);
    if (value.type !== "number") {
      value.fail(`query parameter must be string, number, or boolean, got ${value.describe()}`);
    }
    return Number.isSafeInteger(value.number()) ? encode(String(value.number())) : value.bytes();
  });
}

export function encodeForm(form: Argument): string {
  return encodePairs(form, (value) => value.bytes());
}

/** Sorted, so that a table always gives the same text. */
function encodePairs(table: Argument, bytesOf: (value: Argument) => Uint8Array): string {
  return pairsOf(table).map(([name, value]) => `${escape(name.bytes())}=${escape(bytesOf(value))}`)
    .sort().join("&");
}

function escape(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => ESCAPES[byte]).join("");
}

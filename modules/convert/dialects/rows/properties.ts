/** What Java's `Properties.load` reads, and `sysctl.conf`, whose comments may also start with `;`. */
import { skipAll, syntaxError } from "../../source.ts";
import type { Dialect, ReadValue, ValueStart } from "../dialect.ts";

const CONTINUATION = String.raw`\\(?:\r\n?|\n)[ \t\f]*`;
const KEY = String.raw`(?:[^\\=: \t\f\r\n]|${CONTINUATION}|\\[^\r\n]|\\$)*`;
const SEPARATOR = String.raw`(?:[ \t\f]|\\(?:\r\n?|\n))*[=:][ \t\f]*|[ \t\f]*`;
const VALUE_PART = /[^\\\r\n]+|\\(?:\r\n|[^]|$)/y;
const ESCAPE = new RegExp(String.raw`${CONTINUATION}|\\(u[\dA-Fa-f]{4}|[^]|$)`, "g");
const ESCAPED: Record<string, string> = { t: "\t", n: "\n", r: "\r", f: "\f" };
const LETTERS = new Map(Object.entries(ESCAPED).map(([letter, character]) => [character, letter]));

export const dialect: Dialect = {
  name: "properties",
  ignored: /[#!;][^\r\n]*/y,
  assignment: new RegExp(`()(${KEY})(${SEPARATOR})`, "y"),
  keyEscapes: { read: unescaped, write: (name) => escaped(name, false).replace(/[ \t=:]|^[#!;]/g, "\\$&") },
  newKey: /./s,
  separator: "=",
  readValue,
  writeValue: (value, { old }) => escaped(value, /\P{ASCII}/u.test(old)).replace(/^[ \t=:]/, "\\$&"),
  allowsNewlines: true,
  repeatedKey: () => "last",
  spelling: {},
};

function readValue({ text, start }: ValueStart): ReadValue {
  const end = skipAll(VALUE_PART, text, start);
  const written = text.slice(start, end);
  const value = unescaped(written);
  const isMalformed = written.includes("\\u") &&
    [...written.matchAll(ESCAPE)].some(([, code]) => code === "u");
  if (isMalformed || !value.isWellFormed()) throw syntaxError(text, start, "a malformed \\u escape");
  return { value, end };
}

function unescaped(written: string): string {
  if (!written.includes("\\")) return written;
  return written.replace(
    ESCAPE,
    (_, code = "") =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : ESCAPED[code] ?? code,
  );
}

/**
 * Java reads these files as Latin-1 or as UTF-8, depending on the call, and ASCII means the same in both.
 * A tab stays, since `sysctl` knows no escapes and some of its values have one.
 */
function escaped(text: string, keepsUnicode: boolean): string {
  return text.replace(/[^\t -~]|\\/g, (character) => {
    if (keepsUnicode && character > "\x7f") return character;
    const code = `u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    return `\\${character === "\\" ? character : LETTERS.get(character) ?? code}`;
  });
}

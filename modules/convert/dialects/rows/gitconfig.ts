/** Git's configuration files, as `git config` reads them. */
import { syntaxError } from "../../source.ts";
import { lowerCase } from "../../spellings.ts";
import type { Dialect, ReadValue, ValueStart } from "../dialect.ts";
import { matchAt } from "../lines.ts";

const SECTION_NAME = /^([^ ]*)(?: +"(.*)")?$/s;
const TOKEN = /[^\\"#; \t\r\n]+|\\(?:\r\n|[^]|$)|[ \t]+|["#;]/y;
const ESCAPED: Record<string, string> = { n: "\n", t: "\t", b: "\b", '"': '"', "\\": "\\" };
const ESCAPES = new Map(Object.entries(ESCAPED).map(([letter, character]) => [character, `\\${letter}`]));

export const dialect: Dialect = {
  name: "gitconfig",
  ignored: /[#;][^\r\n]*/y,
  assignment: /()([a-z][a-z\d-]*)(?:([ \t]*=[ \t]*)|(?=[ \t]*(?:[\r\n]|$)))/iy,
  newKey: /^[a-z][a-z\d-]*$/i,
  separator: " = ",
  bareValue: "true",
  readValue,
  writeValue(value, { old }) {
    const escaped = Array.from(value, (character) => ESCAPES.get(character) ?? character).join("");
    return old[0] === '"' || /^ | $|[#;\f\v]/.test(value) ? `"${escaped}"` : escaped;
  },
  allowsNewlines: true,
  repeatedKey: () => "array",
  sections: {
    header: /\[([a-z\d.-]*)(?:[ \t]+"((?:[^"\\\r\n]|\\[^\r\n])*)")?\]/iy,
    nameOf: ([, name, sub]) => sub === undefined ? name : `${name} "${sub.replace(/\\(.)/gs, "$1")}"`,
    headerFor(section) {
      const [, name, sub] = SECTION_NAME.exec(section) ?? [];
      // Git would take `[branch.Fix]` for the branch `fix`.
      if (!/^[A-Za-z\d-]+(\.[a-z\d.-]*)?$/.test(name ?? "")) return undefined;
      return sub === undefined ? `[${name}]` : `[${name} "${sub.replace(/["\\]/g, "\\$&")}"]`;
    },
    repeated: () => "merged",
    globalKeys: "read",
    margin: "\t",
    // What is included overrides only the keys above it.
    rank: (name) => Number(/^include(if |$)/i.test(name)),
  },
  spelling: {
    key: lowerCase,
    section(section) {
      const [, name, sub] = SECTION_NAME.exec(section) ?? [section, section];
      return sub === undefined ? name.toLowerCase() : `${name.toLowerCase()}.${sub}`;
    },
  },
};

function readValue({ text, start }: ValueStart): ReadValue {
  let [value, spaces] = ["", ""];
  let end = start;
  let isQuoted = false;
  for (let at = start, token; (token = matchAt(TOKEN, text, at)?.[0]); at += token.length) {
    if (!isQuoted && (token === "#" || token === ";")) break;
    if (!isQuoted && (token[0] === " " || token[0] === "\t")) {
      if (value !== "") spaces = " ".repeat(token.length);
      continue;
    }
    if (token === '"') isQuoted = !isQuoted;
    value += spaces + (token === '"' ? "" : token[0] === "\\" ? unescaped(token, text, at) : token);
    [spaces, end] = ["", at + token.length];
  }
  if (isQuoted) throw syntaxError(text, start, "no closing quote");
  return { value, end };
}

function unescaped(token: string, text: string, offset: number): string {
  if (/^\\[\r\n]*$/.test(token)) return "";
  if (!Object.hasOwn(ESCAPED, token[1])) throw syntaxError(text, offset, `the unknown escape ${token}`);
  return ESCAPED[token[1]];
}

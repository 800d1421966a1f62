/** Files of variables, as `sh` reads them but with nothing expanded. */
import { syntaxError } from "../../source.ts";
import type { Dialect, ReadValue, ValueStart } from "../dialect.ts";
import { matchAt } from "../lines.ts";

const TOKEN = /[^\\'"`$; \t\r\n]+|\\(?:\r\n|[^]|$)|[ \t]+|'[^']*'|\$[({]?|[;'"`]/y;
const QUOTED_TOKEN = /[^\\"`$]+|\\(?:\r\n|[\r\n$`"\\])?|\$[({]?|["`]/y;
const CLOSERS: Record<string, string> = { "$(": ")", "${": "}", "`": "`" };
const LINE_END_OR_COMMENT = /[#\r\n]|$/y;
/** What `sh` would take for more than this one assignment. */
const SECOND_STATEMENT = /[ \t]+[A-Za-z_]\w*=|[ \t]*;(?:[A-Za-z_]\w*=|export |\s|$)/y;
const PLAIN = /^[\w@%+=:,./-]*$/;

export const dialect: Dialect = {
  name: "env",
  // Besides comments: a name alone, and the commands that only export what is assigned.
  ignored: /#[^\r\n]*|(?:export(?:[ \t]+\w+)+|set[ \t]+[-+][a-z]+|\w+)(?=[ \t]+#|[ \t]*(?:[\r\n]|$))/y,
  assignment: /((?:export[ \t]+)?)([A-Za-z_][\w.-]*)([ \t]*=(?:[ \t]+(?=[^\s#])(?![A-Za-z_]\w*=))?)/y,
  newKey: /^[A-Za-z_]\w*$/,
  separator: "=",
  hasFixedSeparator: true,
  readValue,
  writeValue(value, { old }) {
    if (PLAIN.test(value) && old[0] !== "'" && old[0] !== '"') return value;
    // Other readers of these files disagree with `sh` on escapes, so quotes that need none come first.
    const doubleQuoted = `"${value.replace(/[$`"\\]/g, "\\$&")}"`;
    const fitsDouble = old[0] === '"' && doubleQuoted.length === value.length + 2;
    return fitsDouble || value.includes("'") ? doubleQuoted : `'${value}'`;
  },
  allowsNewlines: true,
  repeatedKey: () => "last",
  spelling: {},
};

/** Unquoted words after the first are part of the value, as Docker and the dotenv libraries have it. */
function readValue({ text, start }: ValueStart): ReadValue {
  let value = "";
  let at = start;
  for (let token; (token = matchAt(TOKEN, text, at)?.[0]);) {
    const isSpace = token[0] === " " || token[0] === "\t";
    if (isSpace && matchAt(LINE_END_OR_COMMENT, text, at + token.length)) break;
    // A connection string, `Server=a;Database=b`, is one value.
    const mayEnd = isSpace || (token === ";" && !matchAt(/\w[\w ]*=/y, text, start));
    if (mayEnd && matchAt(SECOND_STATEMENT, text, at)) {
      throw syntaxError(text, at, "more than one assignment on a line (or a value that needs quotes)");
    }
    if (token === "'") throw syntaxError(text, at, "no closing quote");
    const piece = token === '"' ? doubleQuoted(text, at) : readPiece(token, text, at);
    value += token[0] === "'" ? piece.value.slice(1, -1) : piece.value;
    at = piece.end;
  }
  return { value: value.replace(/\r\n?/g, "\n"), end: at };
}

function doubleQuoted(text: string, start: number): ReadValue {
  let value = "";
  for (let at = start + 1, token; (token = matchAt(QUOTED_TOKEN, text, at)?.[0]);) {
    if (token === '"') return { value, end: at + 1 };
    const piece = readPiece(token, text, at);
    value += piece.value;
    at = piece.end;
  }
  throw syntaxError(text, start, "no closing quote");
}

function readPiece(token: string, text: string, start: number): ReadValue {
  if (Object.hasOwn(CLOSERS, token)) {
    const end = substitutionEnd(token, text, start);
    return { value: text.slice(start, end), end };
  }
  const isEscape = token[0] === "\\" && token.length > 1;
  return { value: isEscape ? token.slice(1).replace(/[\r\n]+/, "") : token, end: start + token.length };
}

/** A substitution stays as it is written, with any quotes inside it. */
function substitutionEnd(opening: string, text: string, start: number): number {
  let depth = 1;
  for (let at = start + opening.length; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === CLOSERS[opening]) depth--;
    else if (text[at] === opening[1]) depth++;
    if (depth === 0) return at + 1;
  }
  throw syntaxError(text, start, `no ${CLOSERS[opening]} to close ${opening}`);
}

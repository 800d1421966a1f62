/** Reads INI text, keeping the place of each name and value. */
import type { Span } from "../patch/edits.ts";
import { syntaxError } from "../source.ts";
import { continuationLines, continuations } from "./irregular.ts";

/** Values by key by section, all names in lower case. */
export type IniData = Map<string, Map<string, string>>;

/** From the start of the key to the end of the value. */
export interface IniPair extends Span {
  /** The length of the white space before it. */
  indent: number;
  key: string;
  keyEnd: number;
  /** Absent for a key that stands alone. */
  separatorEnd?: number;
  value: string;
}

/** From the header to the end of the last pair. The first section of a file has no header. */
export interface IniSection extends Span {
  name: string;
  pairs: IniPair[];
}

const CONTENT_LINE = /\S[^\r\n]*/g;
/** A quote counts only at the edges of words, so that an apostrophe opens nothing. */
const QUOTED_OR_COMMENT = /(?<=^|[\s=])(?:"[^"\\]*(?:\\.[^"\\]*)*"|"[^"]*"|'[^']*')(?!\w)|(\s[;#])/gs;
const HEADER = /^\[(.*?)\]\s*(?:[;#]|$)|^\[([^\]]*)\]/s;

export function parseIni(text: string): IniSection[] {
  if (text.includes("\0")) {
    throw syntaxError(text, text.indexOf("\0"), "a NUL character (is the encoding UTF-16?)");
  }
  const sections = parseLines(text, true);
  return usesColons(text, sections) ? parseLines(text, false) : sections;
}

/** The lines that continue a value do not count, since they may hold a URL. */
function usesColons(text: string, sections: IniSection[]): boolean {
  const hasColon = ({ separatorEnd }: IniPair) =>
    separatorEnd !== undefined && text[separatorEnd - 1] === ":";
  return sections.filter(({ pairs }) => pairs.some(hasColon)).some((section) => {
    const inValues = continuationLines(continuations(text, section));
    return section.pairs.some((pair) => hasColon(pair) && !inValues.has(pair));
  });
}

function parseLines(text: string, colonsAreText: boolean): IniSection[] {
  const sections: IniSection[] = [{ name: "", start: 0, end: 0, pairs: [] }];
  for (const { 0: line, index: start } of text.matchAll(CONTENT_LINE)) {
    if (line[0] === ";" || line[0] === "#") continue;
    if (line[0] === "[") {
      const header = HEADER.exec(line);
      if (!header) throw syntaxError(text, start, "no closing bracket in the section header");
      const name = (header[1] ?? header[2]).trim().toLowerCase();
      sections.push({ name, start, end: start + header[0].length, pairs: [] });
      continue;
    }
    let indent = 0;
    while (text[start - indent - 1] === " " || text[start - indent - 1] === "\t") indent++;
    const pair = parsePair(line, start, indent, colonsAreText);
    if (pair.key === "") throw syntaxError(text, start, "Key cannot be empty");
    const section = sections.at(-1)!;
    section.pairs.push(pair);
    section.end = pair.end;
  }
  return sections;
}

export function iniData(sections: IniSection[]): IniData {
  const data: IniData = new Map();
  for (const { name, pairs } of sections) {
    if (name === "" && pairs.length === 0) continue;
    if (!data.has(name)) data.set(name, new Map());
    for (const { key, value } of pairs) data.get(name)!.set(key, value);
  }
  return data;
}

/** `colonsAreText` lets a key hold a colon, as in `fruit:model = Mac`. */
function parsePair(line: string, start: number, indent: number, colonsAreText: boolean): IniPair {
  const stop = colonsAreText && hasColonInKey(line) ? line.indexOf("=") : line.search(/[=:;#]|$/);
  const name = line.slice(0, stop).trimEnd();
  const key = name.toLowerCase();
  const keyEnd = start + name.length;
  if (line[stop] !== "=" && line[stop] !== ":") return { start, end: keyEnd, indent, key, keyEnd, value: "" };
  const written = withoutComment(line.slice(stop + 1)).trimEnd();
  const separatorEnd = start + stop + 1;
  const end = separatorEnd + written.length;
  return { start, end, indent, key, keyEnd, separatorEnd, value: written.trimStart() };
}

/** In `url: a?b=c` the colon is plainly the separator, whatever the other lines use. */
function hasColonInKey(line: string): boolean {
  const equals = line.indexOf("=");
  const name = line.slice(0, Math.max(equals, 0));
  return name.includes(":") && !/\s[;#]|^[^:]*[;#]/.test(name) && !/^[^\s:]+:\s(.*\S)?$/s.test(name);
}

function withoutComment(text: string): string {
  if (!/[;#]/.test(text)) return text;
  return text.slice(0, text.matchAll(QUOTED_OR_COMMENT).find((match) => match[1] !== undefined)?.index);
}

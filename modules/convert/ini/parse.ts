/** Reads INI text, keeping the place of each name and value. */
import type { Span } from "../patch/edits.ts";
import { type DecodeOptions, sourceText, syntaxError } from "../source.ts";

/** Values by key by section, all names in lower case. */
export type IniData = Map<string, Map<string, string>>;

/** From the start of the key to the end of the value. */
export interface IniPair extends Span {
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
const HEADER = /^\[(.*?)\]\s*(?:[;#]|$)|^\[([^\]]*)\]/s;

export function decodeIni(bytes: Uint8Array, options: DecodeOptions): IniData {
  return iniData(parseIni(sourceText(bytes, options)));
}

export function parseIni(text: string): IniSection[] {
  if (text.includes("\0")) {
    throw syntaxError(text, text.indexOf("\0"), "a NUL character (is the encoding UTF-16?)");
  }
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
    const pair = parsePair(line, start);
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

function parsePair(line: string, start: number): IniPair {
  const stop = line.search(/[=:;#]|$/);
  const name = line.slice(0, stop).trimEnd();
  const key = name.toLowerCase();
  const keyEnd = start + name.length;
  if (line[stop] !== "=" && line[stop] !== ":") return { start, end: keyEnd, key, keyEnd, value: "" };
  const rest = line.slice(stop + 1);
  const written = rest.slice(0, rest.search(/\s[;#]|$/)).trimEnd();
  const separatorEnd = start + stop + 1;
  return { start, end: separatorEnd + written.length, key, keyEnd, separatorEnd, value: written.trimStart() };
}

/** What shows that a file follows other rules than those of plain INI. */
import { locate } from "../source.ts";
import type { IniPair, IniSection } from "./parse.ts";

export interface Irregularity {
  offset: number;
  problem: string;
  /** The format that has a rule for it. */
  format: string;
}

/** The lines that another program would read as more of a value. */
export interface Continuation {
  mark: "backslash" | "indentation";
  lines: IniPair[];
}

/** A name and an equals sign, unlike `pkg>=2`, `pkg==2` or `--port=80`. */
const ASSIGNMENT = /^[\p{L}\p{N}_][^=<>!~/]*=(?!=)|^[\w.-]+:(\s|$)/u;

/**
 * Many files indent unevenly, and many values end in a Windows path, so neither sign is enough when the next
 * line is an assignment in its own right.
 */
export function continuations(text: string, { pairs }: IniSection): Map<IniPair, Continuation> {
  const found = new Map<IniPair, Continuation>();
  let owner: IniPair | undefined;
  for (const [i, pair] of pairs.entries()) {
    const mark = owner && markOf(text, owner, pairs[i - 1], pair, found.has(owner));
    if (!owner || !mark) owner = pair;
    else if (found.has(owner)) found.get(owner)!.lines.push(pair);
    else found.set(owner, { mark, lines: [pair] });
  }
  return found;
}

export function continuationLines(continued: Map<IniPair, Continuation>): Set<IniPair> {
  return new Set(continued.values().flatMap(({ lines }) => lines));
}

function markOf(text: string, owner: IniPair, previous: IniPair, pair: IniPair, isStarted: boolean) {
  if (owner.separatorEnd === undefined) return undefined;
  const isDeeper = pair.indent > owner.indent;
  const hasBackslash = text[previous.end - 1] === "\\";
  if (!isDeeper && !hasBackslash) return undefined;
  const isAssignment = ASSIGNMENT.test(text.slice(pair.start, pair.end));
  if (hasBackslash && !/\n\s*\n/.test(text.slice(previous.end, pair.start))) {
    if (isDeeper || !isAssignment || /\s/.test(text[previous.end - 2])) return "backslash";
  }
  const isLikely = isStarted || !isAssignment || owner.value === "" || /^\w+\s*=/.test(owner.value);
  return isDeeper && isLikely ? "indentation" : undefined;
}

export function continuedValue(owner: IniPair, { mark, lines }: Continuation): Irregularity {
  return {
    offset: lines[0].start,
    problem: `continues the value of ${JSON.stringify(owner.key)}`,
    format: mark === "backslash" ? "systemd" : "configparser",
  };
}

export function repeatedSection({ name, start }: IniSection): Irregularity {
  return { offset: start, problem: `repeats the section [${name}]`, format: formatWithRepeats(name) };
}

export function repeatedKey({ key, start }: IniPair, section: string): Irregularity {
  return {
    offset: start,
    problem: `repeats the key ${JSON.stringify(key)}`,
    format: formatWithRepeats(section),
  };
}

export function noAssignment(pair: IniPair): Irregularity {
  return { offset: pair.start, problem: "is not key=value", format: isSpaced(pair) ? "ssh" : "gitconfig" };
}

/** As in `Port 22`. */
export function isSpaced({ key, separatorEnd }: IniPair): boolean {
  return separatorEnd === undefined && /\s/.test(key);
}

function formatWithRepeats(section: string): string {
  return section.includes('"') ? "gitconfig" : "systemd";
}

export function firstIrregularity(text: string, sections: IniSection[]): Irregularity | undefined {
  const names = new Set<string>();
  let lesser: Irregularity | undefined;
  for (const section of sections) {
    if (names.has(section.name)) return repeatedSection(section);
    names.add(section.name);
    const continued = continuations(text, section);
    const inValues = continuationLines(continued);
    const keys = new Set<string>();
    for (const pair of section.pairs) {
      if (inValues.has(pair)) continue;
      if (keys.has(pair.key)) return repeatedKey(pair, section.name);
      keys.add(pair.key);
      if (continued.has(pair)) lesser ??= continuedValue(pair, continued.get(pair)!);
      if (isSpaced(pair)) lesser ??= noAssignment(pair);
    }
  }
  return lesser;
}

/** `consequence` is what plain INI does about it. */
export function explain(
  text: string,
  { offset, problem, format }: Irregularity,
  consequence: string,
): string {
  return `line ${locate(text, offset).line} ${problem}, which the ini format ${consequence}; ` +
    `use the file's own format, such as { format = "${format}" }`;
}

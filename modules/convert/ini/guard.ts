/** Decides what an edit means where a file follows other rules, and refuses those that could damage it. */
import { ScriptError } from "../../../runtime/binding/mod.ts";
import {
  type Continuation,
  continuationLines,
  continuations,
  continuedValue,
  explain,
  type Irregularity,
  isSpaced,
  noAssignment,
  repeatedKey,
  repeatedSection,
} from "./irregular.ts";
import { iniData, type IniPair, type IniSection } from "./parse.ts";
import type { Section, Sections } from "./sections.ts";

/** For each section that changes and stays, the pairs to set or remove. */
export type EditedLines = Map<IniSection, IniPair[]>;

/** Also takes out of `wanted` the keys that are only more lines of a value that is set or removed. */
export function guardEdits(text: string, sections: IniSection[], wanted: Sections): EditedLines {
  const edited: EditedLines = new Map();
  for (const [name, parts] of Map.groupBy(sections, ({ name }) => name)) {
    const section = wanted.get(name)?.value ?? (name === "" ? new Map() : undefined);
    if (section && isUnchanged(parts, section)) continue;
    if (parts.length > 1) refuse(text, repeatedSection(parts[1]));
    if (section) edited.set(parts[0], guardSection(text, parts[0], section));
  }
  return edited;
}

function isUnchanged(parts: IniSection[], wanted: Section): boolean {
  const [old = new Map()] = iniData(parts).values();
  return old.size === wanted.size && wanted.entries().every(([key, { value }]) => old.get(key) === value);
}

function guardSection(text: string, section: IniSection, wanted: Section): IniPair[] {
  const byKey = Map.groupBy(section.pairs, ({ key }) => key);
  const isEdited = ({ key }: IniPair) => wanted.get(key)?.value !== byKey.get(key)!.at(-1)!.value;
  const continued = continuations(text, section);
  const taken = new Set<IniPair>();
  for (const [owner, continuation] of continued) {
    const isAllowed = (line: IniPair) =>
      isEdited(owner) ? !wanted.has(line.key) : isNestedKey(line, continuation);
    if (!continuation.lines.filter(isEdited).every(isAllowed)) {
      refuse(text, continuedValue(owner, continuation));
    }
    if (isEdited(owner)) continuation.lines.forEach((line) => taken.add(line));
  }
  const edited = section.pairs.filter((pair) => isEdited(pair) && !taken.has(pair));
  for (const pair of edited) {
    const repeat = byKey.get(pair.key)![1];
    if (repeat) refuse(text, repeatedKey(repeat, section.name));
    if (pair.separatorEnd === undefined) refuse(text, noAssignment(pair));
  }
  const inValues = continuationLines(continued);
  const added = new Set(wanted.keys().filter((key) => !byKey.has(key)));
  guardAdditions(text, section.pairs.filter((pair) => !inValues.has(pair)), added);
  for (const key of new Set(taken.values().map(({ key }) => key))) {
    const left = byKey.get(key)!.findLast((pair) => !taken.has(pair));
    if (left) wanted.set(key, { name: key, value: left.value });
    else wanted.delete(key);
  }
  return edited;
}

/** As in AWS's `s3 =`, followed by indented keys. */
function isNestedKey({ key, separatorEnd }: IniPair, { mark }: Continuation): boolean {
  return mark === "indentation" && separatorEnd !== undefined && /^[\w.-]+$/.test(key);
}

/** Beside `Port 22`, a new `Port=23` would not replace it. */
function guardAdditions(text: string, pairs: IniPair[], added: Set<string>): void {
  if (added.size === 0) return;
  const spaced = pairs.filter(isSpaced);
  const rival = spaced.find(({ key }) => added.has(key.split(/\s/, 1)[0]));
  if (rival || spaced.length * 2 > pairs.length) refuse(text, noAssignment(rival ?? spaced[0]));
}

function refuse(text: string, irregularity: Irregularity): never {
  throw new ScriptError(explain(text, irregularity, "cannot edit safely"));
}

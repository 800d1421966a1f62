/** Edits INI text to hold new values. */
import type { Value } from "../../../runtime/binding/mod.ts";
import { patchDocument } from "../patch/document.ts";
import type { Edits } from "../patch/edits.ts";
import { missingMembers } from "../patch/revisions.ts";
import { aboveComments, followsBlankLine, removeSections, separatorLike } from "../patch/sections.ts";
import { type IniData, iniData, type IniPair, type IniSection, parseIni } from "./parse.ts";
import { type Named, readSections, type Section, type Sections } from "./sections.ts";

/** After white space, a value that starts so would be a comment. */
const COMMENT_START = /^[;#]/;

export function patchIni(bytes: Uint8Array, value: Value): Uint8Array {
  const wanted = readSections(value, "ini.patch");
  if (wanted.get("")?.value.size === 0) wanted.delete("");
  return patchDocument(bytes, dataOf(wanted), (text) => {
    const sections = parseIni(text);
    return { value: iniData(sections), editors: [(edits) => new IniEditor(edits, sections).update(wanted)] };
  });
}

function dataOf(sections: Sections): IniData {
  const values = (section: Section) => new Map([...section].map(([key, { value }]) => [key, value]));
  return new Map([...sections].map(([name, { value }]) => [name, values(value)]));
}

class IniEditor {
  /** The pair that new lines imitate where their own section has none. */
  readonly #model?: IniPair;

  constructor(readonly edits: Edits, readonly sections: IniSection[]) {
    this.#model = sections.flatMap(({ pairs }) => pairs).findLast(isComplete);
  }

  update(wanted: Sections): void {
    const byName = Map.groupBy(this.sections, ({ name }) => name);
    for (const [name, parts] of byName) {
      const section = wanted.get(name)?.value;
      if (section || name === "") this.#updateSection(parts, section ?? new Map());
    }
    removeSections(this.edits, this.sections.filter(({ name }) => name !== "" && !wanted.has(name)));
    const added = missingMembers(wanted, byName).map(([, { name, value }]) =>
      `[${name}]\n${this.#lines(missingMembers(value, new Set()), this.#model)}`
    );
    if (added.length === 0) return;
    const { text } = this.edits;
    const gap = this.#sectionGap();
    const needsGap = text === "" ? wanted.has("") : !followsBlankLine(this.edits, text.length);
    this.edits.insert(text.length, (needsGap ? gap : "") + added.join(gap));
  }

  /** `parts` are the places where the section occurs. */
  #updateSection(parts: IniSection[], wanted: Section): void {
    const { edits } = this;
    const pairs = parts.flatMap(({ pairs }) => pairs);
    for (const pair of pairs) if (!wanted.has(pair.key)) edits.removeLines(pair);
    // Of repeated keys only the last counts.
    const effective = new Map(pairs.map((pair) => [pair.key, pair]));
    for (const [key, pair] of effective) {
      const value = wanted.get(key)?.value;
      if (value !== undefined && value !== pair.value) this.#setValue(pair, value);
    }
    const lines = this.#lines(missingMembers(wanted, effective), pairs.findLast(isComplete) ?? this.#model);
    if (lines === "") return;
    const last = parts.at(-1)!;
    const firstHeader = this.sections[1];
    if (last.end > 0) edits.insert(edits.nextLine(last.end), lines);
    else if (firstHeader) edits.insert(aboveComments(edits, firstHeader.start), lines + this.#sectionGap());
    else edits.insert(edits.text.length, lines);
  }

  #setValue(pair: IniPair, value: string): void {
    const { text } = this.edits;
    let separator = text.slice(pair.keyEnd, pair.end - pair.value.length);
    if (pair.separatorEnd === undefined) separator = this.#separator(this.#model);
    else if (pair.value === "" && /^\s/.test(separator)) separator += " ";
    const beforeComment = COMMENT_START.test(text[pair.end]) ? " " : "";
    this.edits.replace(pair.keyEnd, pair.end, assignment(separator, value) + beforeComment);
  }

  #lines(pairs: [string, Named<string>][], model?: IniPair): string {
    const margin = model ? this.edits.margin(model.start) : "";
    const separator = this.#separator(model);
    return pairs.map(([, { name, value }]) => `${margin}${name}${assignment(separator, value)}\n`).join("");
  }

  #separator(model?: IniPair): string {
    return model ? separatorLike(this.edits.text.slice(model.keyEnd, model.end - model.value.length)) : "=";
  }

  /** A blank line, unless the file puts none between its sections. */
  #sectionGap(): string {
    const second = this.sections[2];
    return !second || followsBlankLine(this.edits, aboveComments(this.edits, second.start)) ? "\n" : "";
  }
}

function isComplete(pair: IniPair): boolean {
  return pair.value !== "" && !COMMENT_START.test(pair.value);
}

function assignment(separator: string, value: string): string {
  return (value === "" || COMMENT_START.test(value) ? separator.trimEnd() : separator) + value;
}

/** Edits INI text to hold new values. */
import type { Value } from "../../../runtime/binding/mod.ts";
import { areEqual } from "../data.ts";
import { SavedDocument } from "../patch/document.ts";
import type { Edits } from "../patch/edits.ts";
import { missingMembers } from "../patch/revisions.ts";
import { aboveComments, followsBlankLine, removeSections, separatorLike } from "../patch/sections.ts";
import { type EditedLines, guardEdits } from "./guard.ts";
import { continuationLines, continuations } from "./irregular.ts";
import { type IniData, iniData, type IniPair, type IniSection, parseIni } from "./parse.ts";
import { type Named, readSections, type Section, type Sections } from "./sections.ts";

/** After white space, a value that starts so would be a comment. */
const COMMENT_START = /^[;#]/;

export function patchIni(bytes: Uint8Array, value: Value): Uint8Array {
  const wanted = readSections(value, "ini.patch", true);
  const saved = new SavedDocument(bytes);
  const sections = parseIni(saved.text);
  const edited = guardEdits(saved.text, sections, wanted);
  if (wanted.get("")?.value.size === 0) wanted.delete("");
  const data = dataOf(wanted);
  if (areEqual(iniData(sections), data)) return bytes;
  const edit = (edits: Edits) => new IniEditor(edits, sections, edited).update(wanted);
  return saved.edited(data, [edit], (text) => iniData(parseIni(text)));
}

function dataOf(sections: Sections): IniData {
  const values = (section: Section) => new Map([...section].map(([key, { value }]) => [key, value]));
  return new Map([...sections].map(([name, { value }]) => [name, values(value)]));
}

class IniEditor {
  /** The pair that new lines imitate where their own section has none. */
  readonly #model?: IniPair;

  constructor(readonly edits: Edits, readonly sections: IniSection[], readonly edited: EditedLines) {
    this.#model = sections.flatMap(({ pairs }) => pairs).findLast(isComplete);
  }

  update(wanted: Sections): void {
    const byName = Map.groupBy(this.sections, ({ name }) => name);
    for (const [name, parts] of byName) {
      const lines = this.edited.get(parts[0]);
      if (lines) this.#updateSection(parts[0], lines, wanted.get(name)?.value ?? new Map());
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

  #updateSection(section: IniSection, edited: IniPair[], wanted: Section): void {
    const { edits } = this;
    const continued = continuations(edits.text, section);
    for (const pair of edited) {
      const value = wanted.get(pair.key)?.value;
      if (value === undefined) edits.removeLines(pair);
      else this.#setValue(pair, value);
      const last = continued.get(pair)?.lines.at(-1);
      if (last) edits.remove(edits.nextLine(pair.end), edits.nextLine(last.end));
    }
    const added = missingMembers(wanted, new Set(section.pairs.map(({ key }) => key)));
    const inValues = continuationLines(continued);
    if (added.length > 0) this.#add(section, section.pairs.filter((pair) => !inValues.has(pair)), added);
  }

  /** New keys are indented no more than any of `keys` and follow no backslash, so that they continue nothing. */
  #add(section: IniSection, keys: IniPair[], added: [string, Named<string>][]): void {
    const { edits } = this;
    const model = keys.findLast(isComplete) ?? this.#model;
    const outermost = keys.reduceRight((a, b) => b.indent < a.indent ? b : a, keys.at(-1)!);
    const lines = this.#lines(added, model, outermost ?? model);
    const lastClosed = section.pairs.findLast(({ end }) => edits.text[end - 1] !== "\\");
    const open = keys.find(({ start }) => start > (lastClosed?.start ?? -1));
    const firstHeader = this.sections[1];
    if (open) edits.insert(aboveComments(edits, open.start), lines);
    else if (section.end > 0) edits.insert(edits.nextLine(section.end), lines);
    else if (firstHeader) edits.insert(aboveComments(edits, firstHeader.start), lines + this.#sectionGap());
    else edits.insert(edits.text.length, lines);
  }

  #setValue(pair: IniPair, value: string): void {
    const { text } = this.edits;
    let separator = text.slice(pair.keyEnd, pair.end - pair.value.length);
    if (pair.value === "" && /^\s/.test(separator)) separator += " ";
    const beforeComment = COMMENT_START.test(text[pair.end]) ? " " : "";
    this.edits.replace(pair.keyEnd, pair.end, assignment(separator, value) + beforeComment);
  }

  #lines(pairs: [string, Named<string>][], model?: IniPair, marginModel = model): string {
    const margin = marginModel ? this.edits.margin(marginModel.start) : "";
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

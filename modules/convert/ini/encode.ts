/** Lua values to INI text. */
import type { Value } from "../../../runtime/binding/mod.ts";
import { failAt, sortedEntries } from "../data.ts";
import { iniData, parseIni } from "./parse.ts";
import { readSections, type Sections } from "./sections.ts";

/** With `isStrict`, refuses what would not read back. */
export function encodeIni(value: Value, isStrict: boolean): string {
  const sections = readSections(value, "ini.encode", isStrict);
  let text = "";
  for (const [name, { value: section }] of sortedEntries(sections)) {
    if (name !== "" && section.size > 0) text += `[${name}]\n`;
    for (const [key, { value }] of sortedEntries(section)) text += `${key}=${value}\n`;
  }
  if (isStrict) checkReadsBack(text, sections);
  return text;
}

function checkReadsBack(text: string, sections: Sections): void {
  const read = iniData(parseIni(text));
  for (const [name, { value: section }] of sections) {
    for (const [key, { value }] of section) {
      if (read.get(name)?.get(key) !== value) failAt("what was given would not read back", [name, key]);
    }
  }
}

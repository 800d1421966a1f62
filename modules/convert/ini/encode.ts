/** Lua values to INI text. */
import type { Value } from "../../../runtime/binding/mod.ts";
import { sortedEntries } from "../data.ts";
import { readSections } from "./sections.ts";

export function encodeIni(value: Value): string {
  let text = "";
  for (const [name, { value: section }] of sortedEntries(readSections(value, "ini.encode"))) {
    if (name !== "" && section.size > 0) text += `[${name}]\n`;
    for (const [key, { value }] of sortedEntries(section)) text += `${key}=${value}\n`;
  }
  return text;
}

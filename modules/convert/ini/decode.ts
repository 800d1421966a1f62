/** INI text to Lua values. */
import { type Output, warnOnce } from "../../../runtime/binding/mod.ts";
import { type DecodeOptions, sourceText } from "../source.ts";
import { lowerCase, type Spelling, withSpellings } from "../spellings.ts";
import { explain, firstIrregularity } from "./irregular.ts";
import { iniData, parseIni } from "./parse.ts";

const SPELLING: Spelling = { section: lowerCase, key: lowerCase, mergesSections: true };

export function decodeIni(bytes: Uint8Array, options: DecodeOptions): Output {
  const text = sourceText(bytes, options);
  const sections = parseIni(text);
  const irregularity = firstIrregularity(text, sections);
  if (irregularity) {
    warnOnce(`${options.source ?? "ini.decode"}: ${explain(text, irregularity, "has no rule for")}`);
  }
  return options.lenient ? withSpellings(iniData(sections), SPELLING) : iniData(sections);
}

import { startsWithBytes } from "../../../runtime/base/mod.ts";
import type { Argument, ModuleDefinition } from "../../../runtime/binding/mod.ts";
import { contains, join, split, trimEnd, trimStart } from "./literal.ts";
import defer * as matching from "./matching.ts";
import defer * as words from "./words.ts";

const lowerCase = (text: Argument) => words.lowerCaseWords(text.text());
const capitalised = (text: Argument) => lowerCase(text).map(words.capitalise);

export const definition: ModuleDefinition = {
  functions: {
    trim: (text) => trimEnd(trimStart(text.bytes())),
    ltrim: (text) => trimStart(text.bytes()),
    rtrim: (text) => trimEnd(text.bytes()),

    contains: (text, part) => contains(text.bytes(), part.bytes()),
    starts_with: (text, part) => startsWithBytes(text.bytes(), part.bytes()),
    ends_with(text, part) {
      const [bytes, suffix] = [text.bytes(), part.bytes()];
      return startsWithBytes(bytes.subarray(-suffix.length), suffix);
    },

    replace: (text, old, replacement) => join(split(text.bytes(), old.bytes(), 1), replacement.bytes()),
    replace_all: (text, old, replacement) => join(split(text.bytes(), old.bytes()), replacement.bytes()),
    split: (text, separator) => split(text.bytes(), separator.bytes()),
    join: (separator, ...parts) => join(parts.map((part) => part.bytes()), separator.bytes()),

    to_lower: (text) => text.text().toLowerCase(),
    to_upper: (text) => text.text().toUpperCase(),
    to_snake: (text) => lowerCase(text).join("_"),
    to_kebab: (text) => lowerCase(text).join("-"),
    to_slug: (text) => lowerCase(text).join("-"),
    to_title: (text) => capitalised(text).join(" "),
    to_pascal: (text) => capitalised(text).join(""),
    to_camel: (text) => lowerCase(text).map((word, i) => i === 0 ? word : words.capitalise(word)).join(""),

    match: (text, pattern) => matching.findMatches(text.text(), pattern.text(), 1)[0] ?? [],
    match_all: (text, pattern) => matching.findMatches(text.text(), pattern.text(), Infinity),
    match_replace: (text, pattern, template) =>
      matching.replaceMatches(text.text(), pattern.text(), template.text(), 1),
    match_replace_all: (text, pattern, template) =>
      matching.replaceMatches(text.text(), pattern.text(), template.text(), Infinity),
  },
};

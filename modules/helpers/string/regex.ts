/** RE2-style regular expressions, whose searches take time linear in the text. */
import defer * as re2js from "re2js";
import type { RE2JS } from "re2js";
import { ScriptError } from "../../../runtime/binding/mod.ts";
import { unicodeBoundarySearch } from "./regex_boundaries.ts";
import { PatternError, translatePattern } from "./regex_syntax.ts";

export interface Match {
  /** Offsets into the JavaScript string. */
  start: number;
  end: number;
  /** The whole match, then each group; undefined for a group that took no part. */
  groups: (string | undefined)[];
}

/** The start and end of the first match at or after `from`, then those of each group (-1 if unused). */
export type Search = (text: string, from: number) => number[] | undefined;

const CACHE_SIZE = 64;
const NOT_ASCII = /[^\0-\x7f]/;

const cache = new Map<string, Regex>();

/** Throws a `ScriptError` that starts with `Invalid pattern`. */
export function compileRegex(pattern: string): Regex {
  let regex = cache.get(pattern);
  if (regex) return regex;
  try {
    regex = new Regex(pattern);
  } catch (error) {
    if (!(error instanceof PatternError || error instanceof re2js.RE2JSException)) throw error;
    const reason = error.message.replace(/^error parsing regexp: /, "");
    throw new ScriptError(`Invalid pattern ${JSON.stringify(pattern)}: ${reason}`);
  }
  if (cache.size === CACHE_SIZE) cache.delete(cache.keys().next().value!);
  cache.set(pattern, regex);
  return regex;
}

export class Regex {
  /** Positions in `Match.groups`, by name. */
  readonly groupNames: ReadonlyMap<string, number>;
  readonly #compiled: RE2JS;
  readonly #hasWordBoundary: boolean;
  #unicodeSearch?: Search;

  constructor(pattern: string) {
    const { source, hasWordBoundary } = translatePattern(pattern);
    this.#compiled = re2js.RE2JS.compile(source);
    this.#hasWordBoundary = hasWordBoundary;
    this.groupNames = new Map(Object.entries(this.#compiled.namedGroups()));
  }

  test(text: string): boolean {
    return this.#needsUnicodeSearch(text) ? !this.matches(text).next().done : this.#compiled.test(text);
  }

  /** The matches that do not overlap, in order. An empty one right after another does not count. */
  *matches(text: string): Generator<Match, void> {
    const search = this.#needsUnicodeSearch(text)
      ? this.#unicodeSearch ??= unicodeBoundarySearch(re2js.RE2JS.compile(this.#compiled.pattern()))
      : this.#search;
    let previousEnd = -1;
    for (let from = 0, offsets; from <= text.length && (offsets = search(text, from));) {
      const [start, end] = offsets;
      if (end > previousEnd) yield { start, end, groups: groupsAt(text, offsets) };
      previousEnd = end;
      from = end > start ? end : end + (text.codePointAt(end)! > 0xffff ? 2 : 1);
    }
  }

  #needsUnicodeSearch(text: string): boolean {
    return this.#hasWordBoundary && NOT_ASCII.test(text);
  }

  readonly #search: Search = (text, from) => {
    const matcher = this.#compiled.matcher(text);
    if (!matcher.find(from)) return undefined;
    const offsets = [];
    for (let n = 0; n <= matcher.groupCount(); n++) offsets.push(matcher.start(n), matcher.end(n));
    return offsets;
  };
}

function groupsAt(text: string, offsets: number[]): (string | undefined)[] {
  const groups = [];
  for (let i = 0; i < offsets.length; i += 2) {
    groups.push(offsets[i] < 0 ? undefined : text.slice(offsets[i], offsets[i + 1]));
  }
  return groups;
}

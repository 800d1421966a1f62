/** Rewrites a pattern for re2js, which lacks `(?x)` and whose `\d`, `\s` and `\w` know only ASCII. */

import { shortPropertyName } from "./regex_properties.ts";

export class PatternError extends Error {}

/** The inside of a class of word characters. */
export const WORD = String.raw`\p{L}\p{M}\p{Nd}\p{Nl}\p{Pc}`;

/** A negation cannot be nested in a class, so that of `WORD` lists all the other categories. */
const CLASSES: Record<string, string> = {
  d: String.raw`\p{Nd}`,
  D: String.raw`\P{Nd}`,
  s: String.raw`\p{White_Space}`,
  S: String.raw`\P{White_Space}`,
  w: WORD,
  W: String.raw`\p{No}\p{Pd}\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}\p{S}\p{Z}\p{C}\p{Cn}`,
};

const ESCAPE = /\\(?:[pPxuU]\{[^}]*\}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)?/suy;
const PROPERTY = /^(\\p\{)(?:(?:sc|script|gc|general_category)[=:])?([^}]*)/i;
const FLAGS = /\(\?([imsxU]*)(?:-([imsxU]+))?([:)])/y;
const LOOK_AROUND = /\(\?<?[=!]/y;
const CLASS_START = /\[\^?\]?/y;
const NAMED_CLASS = /\[:\^?\w+:\]/y;
const SET_OPERATION = /(?:&&|--|~~)\[/y;
const SPACE_OR_COMMENT = /\s+|#[^\n]*/y;

export function translatePattern(pattern: string): { source: string; hasWordBoundary: boolean } {
  const translation = new Translation(pattern);
  return { source: translation.run(), hasWordBoundary: translation.hasWordBoundary };
}

class Translation {
  hasWordBoundary = false;
  #at = 0;
  #isInClass = false;
  #isVerbose = false;
  /** What `#isVerbose` returns to as each open group closes. */
  readonly #outerVerbose: boolean[] = [];

  constructor(readonly pattern: string) {}

  run(): string {
    let source = "";
    while (this.#at < this.pattern.length) {
      if (this.#isVerbose && this.#take(SPACE_OR_COMMENT)) continue;
      const escape = this.#take(ESCAPE);
      source += escape ? this.#escape(escape[0]) : this.#isInClass ? this.#classPart() : this.#part();
    }
    return source;
  }

  #part(): string {
    if (this.#take(LOOK_AROUND)) throw new PatternError("look-around is not supported");
    const flags = this.#take(FLAGS);
    if (flags) return this.#flags(flags);
    const classStart = this.#take(CLASS_START);
    if (classStart) {
      this.#isInClass = true;
      return classStart[0];
    }
    const character = this.pattern[this.#at++];
    if (character === "(") this.#outerVerbose.push(this.#isVerbose);
    if (character === ")") this.#isVerbose = this.#outerVerbose.pop() ?? false;
    return character;
  }

  #classPart(): string {
    if (this.#take(SET_OPERATION)) throw new PatternError("operations on classes are not supported");
    const part = this.#take(NAMED_CLASS)?.[0] ?? this.pattern[this.#at++];
    this.#isInClass = part !== "]";
    return part;
  }

  #flags([whole, on, off = "", closer]: RegExpExecArray): string {
    if (whole === "(?)") throw new PatternError("missing flags: `(?)`");
    if (closer === ":") this.#outerVerbose.push(this.#isVerbose);
    this.#isVerbose = (this.#isVerbose || on.includes("x")) && !off.includes("x");
    const rest = `${on}-${off}`.replaceAll("x", "").replace(/-$/, "");
    return rest || closer === ":" ? `(?${rest}${closer}` : "";
  }

  #escape(escape: string): string {
    const letter = escape[1];
    if (Object.hasOwn(CLASSES, letter)) return this.#isInClass ? CLASSES[letter] : `[${CLASSES[letter]}]`;
    if (/^\\\d/.test(escape)) throw new PatternError(`back-references are not supported: \`${escape}\``);
    if (/^\\[<>QEC]/.test(escape)) throw new PatternError(`invalid escape sequence: \`${escape}\``);
    if (/^\\[uU]./.test(escape)) return `\\x{${escape.slice(2).replace(/[{}]/g, "")}}`;
    if (letter === "b" || letter === "B") this.hasWordBoundary = true;
    return escape.replace(PROPERTY, (_whole, start, name) => start + shortPropertyName(name));
  }

  #take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.#at;
    const match = token.exec(this.pattern);
    if (match) this.#at = token.lastIndex;
    return match;
  }
}

/** The syntax of glob patterns. */
import { ScriptError } from "../../runtime/binding/mod.ts";
import { rootOf, segments } from "../../runtime/files/mod.ts";
import { readablePath } from "../../runtime/os/mod.ts";

/** What one component of a pattern stands for. */
export type Component =
  | { kind: "name"; name: string }
  | { kind: "wildcard"; startsWithDot: boolean; matches(name: string): boolean }
  | { kind: "levels" };

/** `*`, or a test of one character. */
type Token = "*" | ((character: string) => boolean);

const CLASSES = new Map(Object.entries({
  alnum: "0-9A-Za-z",
  alpha: "A-Za-z",
  blank: " \t",
  digit: "0-9",
  lower: "a-z",
  space: " \t-\r",
  upper: "A-Z",
  xdigit: "0-9A-Fa-f",
}));

/** Rewrites bash's `[^a]` and `[[:digit:]]`, whose characters 0.x takes for members of the set. */
export function withShellSets(pattern: string): string {
  return pattern.replace(/\[([!^]?)(\]?(?:\[:\w+:\]|[^\]/])*)\]/g, (_, negation: string, members: string) => {
    const spelled = members.replace(/\[:(\w+):\]/g, (text, name: string) => {
      if (CLASSES.has(name)) return CLASSES.get(name)!;
      throw new ScriptError(`${text} in "${pattern}" is not one of ${[...CLASSES.keys()].join(", ")}`);
    });
    return `[${negation && "!"}${spelled}]`;
  });
}

export function parseComponents(pattern: string): Component[] {
  let offset = rootOf(pattern).length;
  const components: Component[] = [];
  for (const text of segments(pattern)) {
    const start = offset;
    offset += text.length + 1;
    if (text === "" || (text === "**" && components.at(-1)?.kind === "levels")) continue;
    components.push(parseComponent(text, (problem) => {
      throw new ScriptError(`Pattern syntax error near position ${start + 1} of "${pattern}": ${problem}`);
    }));
  }
  return components;
}

function parseComponent(text: string, fail: (problem: string) => never): Component {
  if (text === "**") return { kind: "levels" };
  if (!/[*?[]/.test(text)) return { kind: "name", name: text };
  const characters = [...text];
  const tokens: Token[] = [];
  for (let i = 0; i < characters.length; i++) {
    const character = characters[i];
    if (character === "[") {
      const isNegated = characters[i + 1] === "!";
      const first = i + (isNegated ? 2 : 1);
      // A `]` that comes first is a member.
      i = characters.indexOf("]", first + 1);
      if (i < 0) fail("[ is not closed");
      tokens.push(characterSet(characters.slice(first, i), isNegated));
    } else if (character === "*") {
      if (tokens.at(-1) === "*") fail("** must be a whole component");
      tokens.push("*");
    } else {
      tokens.push(character === "?" ? () => true : (other) => other === character);
    }
  }
  return {
    kind: "wildcard",
    startsWithDot: text.startsWith("."),
    matches: (name) => matches(tokens, [...text.isWellFormed() ? readablePath(name) : name]),
  };
}

function characterSet(members: string[], isNegated: boolean): Token {
  const ranges: [number, number][] = [];
  for (let i = 0; i < members.length; i++) {
    const low = members[i].codePointAt(0)!;
    if (members[i + 1] === "-" && i + 2 < members.length) i += 2;
    ranges.push([low, members[i].codePointAt(0)!]);
  }
  return (character) => {
    const code = character.codePointAt(0)!;
    return ranges.some(([low, high]) => low <= code && code <= high) !== isNegated;
  };
}

/** Only the latest `*` is ever retried, so many of them cannot take exponential time, as in a RegExp. */
function matches(tokens: Token[], name: string[]): boolean {
  let [t, n] = [0, 0];
  let [afterStar, retryAt] = [-1, 0];
  while (n < name.length) {
    const token = tokens[t];
    if (token === "*") [afterStar, retryAt] = [++t, n];
    else if (token?.(name[n])) [t, n] = [t + 1, n + 1];
    else if (afterStar < 0) return false;
    else [t, n] = [afterStar, ++retryAt];
  }
  return t === tokens.length || (t === tokens.length - 1 && tokens[t] === "*");
}

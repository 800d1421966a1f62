/** `{a,b}` and `{1..3}` in a glob pattern. */
import { ScriptError } from "../../runtime/binding/mod.ts";

const MAX_ALTERNATIVES = 10_000;
/** A set of characters, in which braces are ordinary, or else one of `{`, `,` and `}`. */
const TOKEN = /\[!?[^/][^\]/]*\]|[{,}]/g;
const RANGE = /^(\d{1,9})\.\.(\d{1,9})$/;

interface Group {
  start: number;
  end: number;
  choices: string[];
}

/** The patterns that `pattern` stands for. As in bash, braces that hold no choice are ordinary characters. */
export function expandBraces(pattern: string): string[] {
  const expanded = new Set<string>();
  const pending = [pattern];
  for (let count = 1, next; (next = pending.pop()) !== undefined;) {
    const group = firstClosedGroup(next);
    if (!group) {
      expanded.add(next);
      continue;
    }
    count += group.choices.length - 1;
    if (count > MAX_ALTERNATIVES) {
      throw new ScriptError(`the braces of "${pattern}" give more than ${MAX_ALTERNATIVES} patterns`);
    }
    for (const choice of group.choices.reverse()) {
      pending.push(next.slice(0, group.start) + choice + next.slice(group.end));
    }
  }
  return [...expanded];
}

function firstClosedGroup(pattern: string): Group | undefined {
  // For each open brace, its place and those of its commas.
  const open: number[][] = [];
  for (const { 0: token, index } of pattern.matchAll(TOKEN)) {
    if (token === "{") open.push([index]);
    if (token === ",") open.at(-1)?.push(index);
    const marks = token === "}" && open.pop();
    if (!marks) continue;
    const parts = marks.map((mark, i) => pattern.slice(mark + 1, marks[i + 1] ?? index));
    const choices = parts.length > 1 ? parts : numbersOf(parts[0]);
    if (choices) return { start: marks[0], end: index + 1, choices };
  }
}

function numbersOf(range: string): string[] | undefined {
  const ends = RANGE.exec(range)?.slice(1);
  if (!ends) return undefined;
  const [low, high] = ends.map(Number).sort((a, b) => a - b);
  const width = ends.some((end) => /^0./.test(end)) ? Math.max(...ends.map((end) => end.length)) : 0;
  const length = Math.min(high - low, MAX_ALTERNATIVES) + 1;
  return Array.from({ length }, (_, i) => String(low + i).padStart(width, "0"));
}

/** Small steps through a text, for the reader and the rows. */
import { skip } from "../source.ts";

const REST_OF_LINE = /[^\r\n]*/y;
const LINE_BREAK = /\r\n?|\n/y;

/** What the sticky `pattern` matches at `offset`. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text) ?? undefined;
}

export function lineEnd(text: string, offset: number): number {
  return skip(REST_OF_LINE, text, offset);
}

/** The lines after the one that ends at `end`. */
export function* linesAfter(text: string, end: number): Generator<{ line: string; start: number }> {
  for (let start; (start = skip(LINE_BREAK, text, end)) < text.length;) {
    end = lineEnd(text, start);
    yield { line: text.slice(start, end), start };
  }
}

/** Unlike `trimEnd`, takes only spaces and tabs, as programs written in C do. */
export function withoutTrailingSpace(text: string): string {
  let end = text.length;
  while (text[end - 1] === " " || text[end - 1] === "\t") end--;
  return text.slice(0, end);
}

/** Whether the last backslash escapes the line break, and is not itself escaped. */
export function isContinued(line: string): boolean {
  let count = 0;
  while (line[line.length - 1 - count] === "\\") count++;
  return count % 2 === 1;
}

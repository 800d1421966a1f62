/** Places in files made of `[header]` lines and `key = value` lines: TOML and INI. */
import type { Edits, Span } from "./edits.ts";

const COMMENT_LINE = /^\s*[#;]/;

/** The start of the line at `offset`, or of the comment lines directly above it, which describe it. */
export function aboveComments(edits: Edits, offset: number, floor = 0): number {
  let start = edits.lineStart(offset);
  while (start > floor && COMMENT_LINE.test(edits.line(start - 1))) start = edits.lineStart(start - 1);
  return start;
}

/** The line after the one at `offset`, or after the comments that follow it, unless they lead into more. */
export function belowComments(edits: Edits, offset: number): number {
  let end = edits.nextLine(offset);
  while (end < edits.text.length && COMMENT_LINE.test(edits.line(end))) end = edits.nextLine(end);
  return isBlankLine(edits, end) ? end : edits.nextLine(offset);
}

/** Takes a blank line too, where there would otherwise be two in a row, or one at either end of the file. */
export function removeSections(edits: Edits, sections: Span[]): void {
  const runs: Span[] = [];
  for (const section of sections.toSorted((a, b) => a.start - b.start)) {
    const [start, end] = [edits.lineStart(section.start), edits.nextLine(section.end)];
    const last = runs.at(-1);
    if (last && edits.isBlank(last.end, start)) last.end = Math.max(last.end, end);
    else runs.push({ start, end });
  }
  for (const { start, end } of runs) {
    const leavesGap = isBlankLine(edits, end);
    if (leavesGap && start === 0) edits.remove(0, edits.nextLine(end));
    else edits.remove(leavesGap && followsBlankLine(edits, start) ? edits.lineStart(start - 1) : start, end);
  }
}

export function followsBlankLine(edits: Edits, lineStart: number): boolean {
  return lineStart > 0 && isBlankLine(edits, lineStart - 1);
}

/** The separator of a neighbouring line, without the padding that lines its value up with others. */
export function separatorLike(separator: string): string {
  return separator.replace(/\s+/g, " ");
}

/** The end of the text counts as one. */
function isBlankLine(edits: Edits, offset: number): boolean {
  return edits.line(offset).trim() === "";
}

/** Words findings for people and for programs. */
import type { Finding } from "./script.ts";

export interface Problem extends Finding {
  file: string;
  /** For an error, which fails the check: its whole line of text. */
  error?: string;
}

export function asText(problem: Problem, showsSource: boolean): string {
  const { file, line, column, message, rule, around, error } = problem;
  if (error) return error;
  const heading = `${file}:${line}:${column}: ${printable(message)} [${rule}]`;
  if (!showsSource || !around) return heading;
  const [before, rest] = around.map(printable);
  return `${heading}\n  ${before}${rest}\n  ${blanked(before)}^`;
}

export function asJson(problems: Problem[]): string {
  const rows = problems.map(({ file, line, column, rule, message }) => ({
    file,
    line,
    column,
    rule,
    message,
  }));
  return JSON.stringify(rows, undefined, 2);
}

/** A script's text must not drive the terminal. */
function printable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, "?");
}

/** Space as wide as `text` on a terminal. */
function blanked(text: string): string {
  return text.replace(/\p{M}/gu, "")
    .replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu, "  ")
    .replace(/[^\t]/gu, " ");
}

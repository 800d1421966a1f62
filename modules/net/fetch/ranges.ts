/** Replies that hold only a part of a file. */
import type { Answer } from "../client/exchange.ts";
import { lastValue } from "../client/messages.ts";

export const PARTIAL_CONTENT = 206;
export const RANGE_NOT_SATISFIABLE = 416;

/** Offsets in the whole file, `end` being after the last byte. What the server does not say is NaN. */
export function rangeOf(answer: Answer): { start: number; end: number; total: number } {
  const range = lastValue(answer, "content-range") ?? "";
  const [, first, last, total] = /^bytes[ =](?:(\d+)-(\d+)|\*)\/(\d+|\*)$/i.exec(range) ?? [];
  return { start: Number(first), end: Number(last) + 1, total: Number(total) };
}

export function isPart(answer: Answer): boolean {
  const { start, end, total } = rangeOf(answer);
  return answer.status === PARTIAL_CONTENT && !(start === 0 && end === total);
}

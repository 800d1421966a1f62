/** A text, its lines, and the changes to make to it. Every offset is one of the unchanged text. */
import { skip } from "../source.ts";

export interface Span {
  start: number;
  end: number;
}

const LINE_END = /\r\n?|\n/g;
export const SPACES = /[ \t]*/y;

export class Edits {
  /** Always ends with a line end unless it is empty, so that the last line is like any other. */
  readonly text: string;
  readonly #originalLength: number;
  readonly #lineEnd: string;
  readonly #lineStarts = [0];
  readonly #splices: (Span & { text: string })[] = [];

  constructor(original: string) {
    this.#originalLength = original.length;
    this.#lineEnd = /\r\n?|\n/.exec(original)?.[0] ?? "\n";
    this.text = original === "" || /[\r\n]/.test(original.at(-1)!) ? original : original + this.#lineEnd;
    for (const match of this.text.matchAll(LINE_END)) this.#lineStarts.push(match.index + match[0].length);
  }

  /** Each `\n` in `text` becomes the file's line end. */
  replace(start: number, end: number, text: string): void {
    if (end > start || text !== "") this.#splices.push({ start, end, text });
  }

  /** Insertions at one offset keep the order of the calls, and go before a replacement that starts there. */
  insert(offset: number, text: string): void {
    this.replace(offset, offset, text);
  }

  /** Removals may overlap. */
  remove(start: number, end: number): void {
    this.replace(start, end, "");
  }

  removeLines({ start, end }: Span): void {
    this.remove(this.lineStart(start), this.nextLine(end));
  }

  apply(): string {
    const parts: string[] = [];
    let copied = 0;
    let replacesLastLine = false;
    this.#splices.sort((a, b) => a.start - b.start || Number(a.end > a.start) - Number(b.end > b.start));
    for (const { start, end, text } of this.#splices) {
      parts.push(this.text.slice(copied, start), text.replaceAll("\n", this.#lineEnd));
      copied = Math.max(copied, end);
      replacesLastLine ||= end > this.#originalLength ||
        (end === this.#originalLength && text.includes("\n"));
    }
    const result = parts.join("") + this.text.slice(copied);
    const dropsLineEnd = this.text.length > this.#originalLength && !replacesLastLine;
    return dropsLineEnd ? result.slice(0, -this.#lineEnd.length) : result;
  }

  lineStart(offset: number): number {
    return this.#lineStarts[this.#lineIndex(offset)];
  }

  nextLine(offset: number): number {
    return this.#lineStarts[this.#lineIndex(offset) + 1] ?? this.text.length;
  }

  /** The offset of the line break. */
  lineEnd(offset: number): number {
    const next = this.nextLine(offset);
    return Math.max(offset, next - (this.text.startsWith("\r\n", next - 2) ? 2 : 1));
  }

  /** The line that holds `offset`, without its line break. */
  line(offset: number): string {
    return this.text.slice(this.lineStart(offset), this.lineEnd(offset));
  }

  /** The white space that starts the line. */
  margin(offset: number): string {
    const start = this.lineStart(offset);
    return this.text.slice(start, skip(SPACES, this.text, start));
  }

  column(offset: number): number {
    return offset - this.lineStart(offset);
  }

  /** Whether only white space comes before `offset` on its line. */
  startsLine(offset: number): boolean {
    return this.column(offset) <= this.margin(offset).length;
  }

  /** Where the run of spaces and tabs that ends at `offset` starts. */
  beforeSpaces(offset: number): number {
    while (this.text[offset - 1] === " " || this.text[offset - 1] === "\t") offset--;
    return offset;
  }

  isBlank(start: number, end: number): boolean {
    return this.text.slice(start, end).trim() === "";
  }

  #lineIndex(offset: number): number {
    let low = 0;
    for (let high = this.#lineStarts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.#lineStarts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

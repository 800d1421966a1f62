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
  readonly originalLength: number;
  readonly #lineEnd: string;
  readonly #lineStarts = [0];
  readonly #splices: (Span & { text: string })[] = [];
  #endsLastLine = false;

  /** Given other edits, it shares their text and none of their changes. */
  constructor(original: string | Edits) {
    if (original instanceof Edits) {
      ({ text: this.text, originalLength: this.originalLength } = original);
      [this.#lineEnd, this.#lineStarts, this.#endsLastLine] = [original.#lineEnd, original.#lineStarts, true];
      return;
    }
    this.originalLength = original.length;
    this.#lineEnd = /\r\n?|\n/.exec(original)?.[0] ?? "\n";
    this.text = original === "" || /[\r\n]/.test(original.at(-1)!) ? original : original + this.#lineEnd;
    for (const match of this.text.matchAll(LINE_END)) this.#lineStarts.push(match.index + match[0].length);
  }

  /** For editing a part of the text that is to stand elsewhere. */
  fork(): Edits {
    return new Edits(this);
  }

  /** Whether the result ends with a line end even if the original did not. */
  get endsLastLine(): boolean {
    return this.#endsLastLine;
  }

  endLastLine(): void {
    this.#endsLastLine = true;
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
    const result = this.#spliced(0, this.text.length, this.#lineEnd);
    const replacesLastLine = this.#splices.some(({ end, text }) =>
      end > this.originalLength || (end === this.originalLength && text.includes("\n"))
    );
    const dropsLineEnd = this.text.length > this.originalLength && !replacesLastLine && !this.#endsLastLine;
    return dropsLineEnd ? result.slice(0, -this.#lineEnd.length) : result;
  }

  /** A test for whether any change so far lies in a part of the text, or at one of its ends. */
  touches(): (start: number, end: number) => boolean {
    const isChanged = new Uint8Array(this.text.length + 1);
    for (const { start, end } of this.#splices) isChanged.fill(1, start, end + 1);
    return (start, end) => isChanged.subarray(start, end + 1).includes(1);
  }

  /** A part of the changed text, with `\n` for each line end, as `replace` takes it. */
  excerpt(start: number, end: number): string {
    return this.#spliced(start, end, "\n").replace(LINE_END, "\n");
  }

  #spliced(from: number, to: number, lineEnd: string): string {
    const parts: string[] = [];
    let copied = from;
    this.#splices.sort((a, b) => a.start - b.start || Number(a.end > a.start) - Number(b.end > b.start));
    for (const { start, end, text } of this.#splices) {
      parts.push(this.text.slice(copied, Math.min(start, to)), text.replaceAll("\n", lineEnd));
      copied = Math.max(copied, end);
    }
    return parts.join("") + this.text.slice(copied, to);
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

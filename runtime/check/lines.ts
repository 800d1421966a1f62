/** Lines and columns as an editor counts them, from 1. */
export class Lines {
  #found?: number[];
  /** The last place asked for. Places come in order, so a very long line is counted once. */
  #counted = { offset: 0, column: 1 };

  constructor(readonly text: string) {}

  get #starts(): number[] {
    return this.#found ??= [0, ...this.text.matchAll(/\r\n?|\n\r?/g).map((end) => end.index + end[0].length)];
  }

  lineAt(offset: number): number {
    let [low, high] = [0, this.#starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.#starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  /** In characters. */
  columnAt(offset: number): number {
    const start = this.#starts[this.lineAt(offset) - 1];
    const isAhead = this.#counted.offset >= start && this.#counted.offset <= offset;
    const from = isAhead ? this.#counted : { offset: start, column: 1 };
    this.#counted = { offset, column: from.column + [...this.text.slice(from.offset, offset)].length };
    return this.#counted.column;
  }

  /** The text of its line before and from `offset`, at most `reach` characters each way. */
  around(offset: number, reach: number): [string, string] {
    const start = Math.max(this.#starts[this.lineAt(offset) - 1], offset - reach);
    return [this.text.slice(start, offset), /[^\r\n]*/.exec(this.text.slice(offset, offset + reach))![0]];
  }
}

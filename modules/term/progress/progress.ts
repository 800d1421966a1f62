/** A progress bar, or a spinner, on a terminal. On any other stream it only keeps count. */
import { quietly } from "../../../runtime/base/mod.ts";
import { atExit } from "../../../runtime/run/mod.ts";
import {
  endOpenLine,
  leaveLineOpen,
  type OutputName,
  type Sink,
  taskStreams,
} from "../../../runtime/stdio/mod.ts";
import { CLEAR_LINE } from "../ansi.ts";
import { writeDecoration } from "../decoration.ts";
import { FEWEST_CELLS, frameText } from "./frame.ts";
import { onOneLine, withoutStyles } from "./width.ts";

export interface ProgressOptions {
  /** Without one it is a spinner. */
  total?: number;
  message?: string;
  /** The bar's cells, where the terminal has room. Default: 40. */
  cells?: number;
  /** Default: stderr. */
  stream?: OutputName;
  /** Writes an amount, such as a size in bytes. Default: the bare number. */
  showAmount?: (amount: number) => string;
}

const FRAME_MS = 50;
/** Under NO_COLOR nothing is animated, and a bar moves in this many steps. */
const STILL_STEPS = 10;
/** For a terminal that does not tell its size. */
const WIDEST_LINE = 1000;

export class Progress {
  #count = 0;
  #total: number | undefined;
  #message: string;
  #isFinished = false;
  #framesDrawn = 0;
  #stepDrawn = -1;
  readonly #options: ProgressOptions;
  readonly #terminal: Sink | undefined;
  readonly #startedAt = performance.now();
  #drawnAt = this.#startedAt;

  /** Create it in the host function itself, where the task's streams are known. Then use it from anywhere. */
  constructor(options: ProgressOptions = {}) {
    this.#options = options;
    this.#total = options.total;
    this.#message = options.message ?? "";
    const stream = taskStreams[options.stream ?? "stderr"].get();
    this.#terminal = stream.isTerminal() ? stream : undefined;
  }

  get count(): number {
    return this.#count;
  }

  set count(count: number) {
    this.#count = count;
    if (this.#isFrameDue()) this.#draw();
  }

  get total(): number | undefined {
    return this.#total;
  }

  set total(total: number | undefined) {
    this.#total = total;
    this.#draw();
  }

  get message(): string {
    return this.#message;
  }

  set message(message: string) {
    this.#message = message;
    this.#draw();
  }

  tick(amount: number): void {
    const wasShort = this.#count < (this.#total ?? 0);
    this.#count = Math.min(this.#count + amount, Number.MAX_SAFE_INTEGER);
    if ((wasShort && this.#count >= this.#total!) || this.#isFrameDue()) this.#draw();
  }

  /** Draws for the last time and ends the line. */
  finish(message: string = this.#message): void {
    if (this.#isFinished) return;
    this.message = message;
    this.#isFinished = true;
    if (this.#terminal) endOpenLine();
  }

  #isFrameDue(): boolean {
    if (!this.#terminal || performance.now() - this.#drawnAt < FRAME_MS) return false;
    return !Deno.noColor || this.#step() !== this.#stepDrawn;
  }

  #step(): number {
    return this.#total ? Math.floor(Math.min(this.#count / this.#total, 1) * STILL_STEPS) : 0;
  }

  #draw(): void {
    const terminal = this.#terminal;
    if (!terminal || this.#isFinished) return;
    this.#drawnAt = performance.now();
    this.#stepDrawn = this.#step();
    const text = frameText({
      message: onOneLine(Deno.noColor ? withoutStyles(this.#message) : this.#message),
      count: this.#count,
      total: this.#total,
      cells: Math.max(this.#options.cells ?? 40, FEWEST_CELLS),
      seconds: (this.#drawnAt - this.#startedAt) / 1000,
      framesDrawn: this.#framesDrawn++,
      showAmount: this.#options.showAmount,
    }, usableColumns());
    writeDecoration(terminal, `\r${CLEAR_LINE}${text}`);
    atExit(endOpenLine);
    leaveLineOpen(() => writeDecoration(terminal, "\n"));
  }
}

/** Some terminals wrap as soon as the last column is written. */
function usableColumns(): number {
  return quietly(() => (Deno.consoleSize().columns || WIDEST_LINE) - 1) ?? WIDEST_LINE;
}

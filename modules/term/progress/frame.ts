/** The text of one progress line. */
import { truncate, widthOf } from "./width.ts";

export const FEWEST_CELLS = 10;
/** Cut any shorter than this, a message says too little. */
const SHORTEST_MESSAGE = 10;
const SPINNER = "|/-\\";

export interface FrameState {
  message: string;
  count: number;
  /** Undefined for a spinner. */
  total: number | undefined;
  cells: number;
  seconds: number;
  framesDrawn: number;
  /** Writes an amount. With it, a spinner shows its count too. */
  showAmount?: (amount: number) => string;
}

/** To fit `columns`, the bar shrinks first, then the message, and then the bar goes. */
export function frameText(state: FrameState, columns: number): string {
  const { message, count, showAmount } = state;
  const time = `${Math.floor(state.seconds)}s`;
  if (state.total === undefined) {
    const amount = showAmount ? ` ${showAmount(count)}` : "";
    return fit(message, `${SPINNER[state.framesDrawn % SPINNER.length]}${amount} ${time}`, columns);
  }
  const total = Math.max(state.total, 1);
  const done = Math.min(count, total);
  const [shownDone, shownTotal] = [done, total].map((amount) => (showAmount ?? String)(amount));
  const figures = `${shownDone}/${shownTotal} (${Math.round(done / total * 100)}%) ${time}`;
  const room = columns - `[] ${figures}`.length;
  if (room < FEWEST_CELLS + Math.min(widthOf(message), SHORTEST_MESSAGE)) {
    return fit(message, figures, columns);
  }
  const cells = Math.min(state.cells, Math.max(room - widthOf(message), FEWEST_CELLS));
  const filled = "#".repeat(Math.round(done / total * cells));
  return fit(message, `[${filled.padEnd(cells, "-")}] ${figures}`, columns);
}

function fit(message: string, status: string, columns: number): string {
  return truncate(message, Math.max(columns - status.length, 0)) + status.slice(0, columns);
}

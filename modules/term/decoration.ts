import { encode } from "../../runtime/bytes.ts";
import type { Sink } from "../../runtime/stdio/streams.ts";
import { writeFully } from "../../runtime/stdio/write_fully.ts";

/** Writes what only tidies or enlivens a terminal. A terminal that has gone is no reason to stop the work. */
export function writeDecoration(terminal: Sink, text: string): void {
  try {
    writeFully(terminal, encode(text));
  } catch {
    // See above.
  }
}

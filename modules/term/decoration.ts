import { encode, writeFully } from "../../runtime/base/mod.ts";
import type { Sink } from "../../runtime/stdio/mod.ts";

/** Writes what only tidies or enlivens a terminal. A terminal that has gone is no reason to stop the work. */
export function writeDecoration(terminal: Sink, text: string): void {
  try {
    writeFully(terminal, encode(text));
  } catch {
    // See above.
  }
}

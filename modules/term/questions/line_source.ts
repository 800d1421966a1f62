import type { Input } from "../../../runtime/stdio/input/mod.ts";

/** Where the answer to a question comes from. */
export interface LineSource {
  readonly input: Input;
  /** The terminal does not echo the key that ends the line. */
  readonly hidesNewline?: boolean;
  /** Call before showing the question. */
  open?(): void;
  hasLine(): boolean;
  /** With its terminator; undefined at the end of input. */
  takeLine(): Uint8Array | undefined;
  close?(isAnswered: boolean): void;
}

export function linesOf(input: Input): LineSource {
  return { input, hasLine: () => input.hasLine(), takeLine: () => input.takeLine() };
}

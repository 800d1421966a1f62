/** What Ward itself says. It goes to the real streams, whatever the script has redirected. */
import { concatBytes } from "../base/bytes.ts";
import { errorCode } from "../base/errors.ts";
import { hidePasswords } from "../base/passwords.ts";
import { BROKEN_PIPE_STATUS, writeFully } from "../base/write_fully.ts";
import { realStdout } from "../deno/stdout_buffer.ts";

/** Set while a progress line has left the terminal's cursor in mid-line. */
let endLine: (() => void) | undefined;

export function leaveLineOpen(end: () => void): void {
  endLine = end;
}

/** Call before writing to the terminal. */
export function endOpenLine(): void {
  endLine?.();
  endLine = undefined;
}

/** Writes one line, without the passwords of URLs. A failure is ignored, as there is nowhere left to report it. */
export function writeDiagnostic(line: string | Uint8Array): void {
  try {
    endOpenLine();
    writeFully(Deno.stderr, concatBytes([typeof line === "string" ? hidePasswords(line) : line, "\n"]));
  } catch {
    // See above.
  }
}

/** Writes a command's own answer, such as its help, to the real stdout. Returns the exit status. */
export function printLine(text: string): number {
  try {
    writeFully(realStdout, concatBytes([text, "\n"]));
    return 0;
  } catch (error) {
    if (errorCode(error) === "EPIPE") return BROKEN_PIPE_STATUS;
    throw error;
  }
}

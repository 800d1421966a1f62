/** Puts a terminal's modes back after a program that was stopped before it could. Needs FFI. */
import { libcSymbols } from "../base/libc.ts";

const libc = libcSymbols({
  tcgetattr: { parameters: ["i32", "buffer"], result: "i32" },
  tcsetattr: { parameters: ["i32", "i32", "buffer"], result: "i32" },
});

/** Room for any platform's `struct termios`. */
const TERMIOS_BYTES = 128;
const TCSANOW = 0;

/** Returns the function that brings back the modes of this moment. */
export function saveTerminalModes(fd: number): () => void {
  const modes = new Uint8Array(TERMIOS_BYTES);
  return libc()?.tcgetattr(fd, modes) === 0 ? () => libc()!.tcsetattr(fd, TCSANOW, modes) : () => {};
}

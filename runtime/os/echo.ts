/** Turns off a terminal's echo and nothing else, which Deno's raw mode cannot do. Linux only, with FFI. */
import { checked, libcSymbols } from "../base/libc.ts";

const libc = libcSymbols({
  tcgetattr: { parameters: ["i32", "buffer"], result: "i32" },
  tcsetattr: { parameters: ["i32", "i32", "buffer"], result: "i32" },
});

/** `struct termios` in 32-bit words, and where its `c_lflag` is. */
const TERMIOS_WORDS = 16;
const LOCAL_FLAGS = 3;
const [ECHO, ECHONL] = [0x8, 0x40];
const [TCSANOW, TCSAFLUSH] = [0, 2];

/** Hides all that is typed but the newline. The result shows it again, and can drop a half-typed line. */
export function hideTyping(fd: number): (dropsTyped: boolean) => void {
  const { tcgetattr, tcsetattr } = libc()!;
  const before = new Uint32Array(TERMIOS_WORDS);
  checked(() => tcgetattr(fd, before));
  const hidden = before.slice();
  hidden[LOCAL_FLAGS] = before[LOCAL_FLAGS] & ~ECHO | ECHONL;
  checked(() => tcsetattr(fd, TCSANOW, hidden));
  // A shell brings a job back from Ctrl-Z with the shell's own modes.
  const hideAgain = () => tcsetattr(fd, TCSANOW, hidden);
  Deno.addSignalListener("SIGCONT", hideAgain);
  return (dropsTyped) => {
    tcsetattr(fd, dropsTyped ? TCSAFLUSH : TCSANOW, before);
    Deno.removeSignalListener("SIGCONT", hideAgain);
  };
}

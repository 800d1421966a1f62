/** The running task's stdin. All its readers share one buffer, so none skips or repeats input. */
import type { Steps } from "../../engine/steps.ts";
import { atExit } from "../../run/exit.ts";
import { until } from "../../tasks/wait.ts";
import { taskStreams } from "../streams.ts";
import { Input } from "./buffered_input.ts";

const [NEWLINE, RETURN] = [0x0a, 0x0d];

let real: Input | undefined;

/** The process's own stdin, whatever the task has redirected. */
export function realInput(): Input {
  if (real) return real;
  const input = real = new Input("stdin", {
    fd: 0,
    readSync: (buffer) => Deno.stdin.readSync(buffer),
    read: (buffer) => Deno.stdin.read(buffer),
    isTerminal: () => Deno.stdin.isTerminal(),
  });
  // As in `{ ward run first.lua; cat; } <file`.
  atExit(() => input.giveBack());
  return input;
}

export function currentInput(): Input {
  return taskStreams.stdin.get() ?? realInput();
}

/** The next line without its `\n` or `\r\n`, or undefined at the end. */
export function* readLine(input: Input = currentInput()): Steps<Uint8Array | undefined> {
  yield* until(input.waitFor(() => input.hasLine()));
  return withoutTerminator(input.takeLine());
}

/** The rest of the input, or undefined if that is more than `maxBytes`; what was read is then gone. */
export function* readAll(maxBytes = Infinity): Steps<Uint8Array | undefined> {
  const input = currentInput();
  yield* until(input.waitFor(() => input.held > maxBytes));
  const bytes = input.takeAll();
  return bytes.length > maxBytes ? undefined : bytes;
}

export function withoutTerminator(line: Uint8Array | undefined): Uint8Array | undefined {
  if (line?.[line.length - 1] !== NEWLINE) return line;
  return line.subarray(0, line[line.length - 2] === RETURN ? -2 : -1);
}

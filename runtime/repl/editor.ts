/** Line editing and history for the REPL on a terminal. */
import defer * as readline from "node:readline";
import defer * as stream from "node:stream";
import { encode } from "../base/bytes.ts";
import { writeFully } from "../base/write_fully.ts";
import { realStdout } from "../deno/stdout_buffer.ts";
import type { Steps } from "../engine/steps.ts";
import { atExit } from "../run/exit.ts";
import { readLine, realInput } from "../stdio/input/stdin.ts";
import { until } from "../tasks/wait.ts";
import { HISTORY_SIZE, loadHistory, saveHistory } from "./history.ts";

export function lineEditor(): (prompt: string) => Steps<Uint8Array | undefined> {
  if (!Deno.stdout.isTerminal()) return plainLine;
  const history = loadHistory();
  atExit(() => saveHistory(history));
  return (prompt) => editedLine(prompt, history);
}

function* plainLine(prompt: string): Steps<Uint8Array | undefined> {
  writeFully(realStdout, encode(prompt));
  return yield* readLine(realInput());
}

/** The editor is fed a byte at a time from the shared buffer, so what follows the line is left to the script. */
function* editedLine(prompt: string, history: string[]): Steps<Uint8Array | undefined> {
  const keyboard = new stream.PassThrough();
  const screen = new stream.Writable({
    write(bytes, _encoding, done) {
      writeFully(realStdout, bytes);
      done();
    },
  });
  Object.defineProperty(screen, "columns", { get: () => Deno.consoleSize().columns || undefined });
  // With `cbreak`, Ctrl-C stays a signal.
  Deno.stdin.setRaw(true, { cbreak: Deno.build.os !== "windows" });
  const restore = () => Deno.stdin.setRaw(false);
  const withdraw = atExit(restore);
  const editor = readline.createInterface({
    input: keyboard,
    output: screen,
    terminal: true,
    prompt,
    history,
    historySize: HISTORY_SIZE,
  });
  let line: string | undefined;
  let isOver = false;
  editor.on("line", (text) => [line, isOver] = [text, true]);
  editor.on("close", () => isOver = true);
  try {
    editor.prompt();
    const input = realInput();
    while (!isOver) {
      yield* until(input.waitFor(() => input.held > 0));
      if (input.held === 0) break;
      keyboard.emit("data", input.take(1));
    }
    if (line === undefined) writeFully(realStdout, encode("\n"));
    return line === undefined ? undefined : encode(line);
  } finally {
    editor.close();
    withdraw();
    restore();
  }
}

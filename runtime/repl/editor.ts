/** Line editing, completion and history for the REPL on a terminal. */
import defer * as readline from "node:readline";
import defer * as stream from "node:stream";
import { encode } from "../base/bytes.ts";
import { quietly } from "../base/errors.ts";
import { writeFully } from "../base/write_fully.ts";
import { realStdout } from "../deno/stdout_buffer.ts";
import type { Steps } from "../engine/steps.ts";
import { atExit } from "../run/exit.ts";
import { deliverSignal } from "../run/signals.ts";
import { readLine, realInput } from "../stdio/input/stdin.ts";
import { until } from "../tasks/wait.ts";
import type { Completions } from "./completion.ts";
import { HISTORY_SIZE, loadHistory, saveHistory } from "./history.ts";

/** Gives undefined at the end of the input, and "dropped" for Ctrl-C. */
export type LineReader = (prompt: string) => Steps<Uint8Array | "dropped" | undefined>;
/** Gets the line up to the cursor. */
type Completer = (text: string) => Steps<Completions>;

const Key = { CtrlC: 0x03, Tab: 0x09, CtrlZ: 0x1a, CtrlBackslash: 0x1c } as const;
const MAX_LISTED = 200;

export function lineEditor(complete: Completer): LineReader {
  if (!Deno.stdout.isTerminal()) return plainLine;
  const history = loadHistory();
  atExit(() => saveHistory(history));
  return (prompt) => editedLine(prompt, history, complete);
}

/** Drawing the prompt clears its row. After output with no newline at its end, these spaces wrap to a new one. */
export function keepUnfinishedRow(): void {
  if (Deno.stdout.isTerminal()) show(`${" ".repeat(Deno.consoleSize().columns)}\r`);
}

function show(text: string): void {
  writeFully(realStdout, encode(text));
}

function* plainLine(prompt: string): Steps<Uint8Array | undefined> {
  show(prompt);
  return yield* readLine(realInput());
}

/** The editor is fed a byte at a time from the shared buffer, so what follows the line is left to the script. */
function* editedLine(prompt: string, history: string[], complete: Completer): ReturnType<LineReader> {
  const keyboard = new stream.PassThrough();
  const screen = new stream.Writable({
    write(bytes, _encoding, done) {
      writeFully(realStdout, bytes);
      done();
    },
  });
  Object.defineProperty(screen, "columns", { get: () => Deno.consoleSize().columns || undefined });
  // As a key rather than a signal, Ctrl-C keeps its place among the others, and spares spawned children.
  Deno.stdin.setRaw(true);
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
      const key = input.take(1);
      const text = key[0] === Key.Tab ? editor.line.slice(0, editor.cursor) : "";
      if (key[0] === Key.CtrlC) return (aside(editor, () => show("^C\n")), "dropped");
      if (key[0] === Key.CtrlBackslash) deliverSignal("QUIT");
      else if (key[0] === Key.CtrlZ) suspend(editor);
      // Elsewhere a tab is indentation, as in pasted code.
      else if (/[\w.:"']$/.test(text)) offer(editor, yield* complete(text));
      else keyboard.emit("data", key);
    }
    if (line === undefined) show("\n");
    return line === undefined ? undefined : encode(line);
  } finally {
    editor.close();
    withdraw();
    restore();
  }
}

/** Has `write` go on from the end of the line. The next `prompt(true)` draws the line afresh below that. */
function aside(editor: readline.Interface, write: () => void): void {
  const { cursor } = editor;
  editor.write(null, { name: "end" });
  write();
  Object.assign(editor, { cursor, prevRows: 0 });
}

/** Types what all the names have in common, or else lists them. */
function offer(editor: readline.Interface, { typed, names }: Completions): void {
  let common = names[0] ?? typed;
  while (!names.every((name) => name.startsWith(common))) common = common.slice(0, -1);
  if (common !== typed) return editor.write(common.slice(typed.length));
  if (names.length < 2) return;
  const listed = names.length > MAX_LISTED ? [...names.slice(0, MAX_LISTED), "..."] : names;
  const width = Math.max(...listed.map((name) => name.length)) + 2;
  const perRow = Math.max(Math.floor((Deno.consoleSize().columns || 80) / width), 1);
  const cells = listed.map((name, index) => (index + 1) % perRow ? name.padEnd(width) : `${name}\n`);
  aside(editor, () => show(`\n${cells.join("").trimEnd()}\n`));
  editor.prompt(true);
}

/** Stops the foreground job, as the terminal would have. A sandbox that forbids signals refuses. */
function suspend(editor: readline.Interface): void {
  aside(editor, () => show("^Z\n"));
  Deno.stdin.setRaw(false);
  quietly(() => Deno.kill(0, "SIGTSTP"));
  Deno.stdin.setRaw(true);
  editor.prompt(true);
}

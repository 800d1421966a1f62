/** Lines typed on the terminal, seen or unseen, whatever stdin is. */
import { isRefusal, sandbox } from "../../../runtime/base/mod.ts";
import { ScriptError } from "../../../runtime/binding/mod.ts";
import { describeFailure } from "../../../runtime/files/mod.ts";
import { canPoll, hideTyping, openDescriptor } from "../../../runtime/os/mod.ts";
import { exitScript } from "../../../runtime/run/mod.ts";
import { Input, realInput, type Source } from "../../../runtime/stdio/input/mod.ts";
import { typedLine } from "./keys.ts";
import { linesOf, type LineSource } from "./line_source.ts";

const IS_WINDOWS = Deno.build.os === "windows";
const TERMINAL = IS_WINDOWS ? "CONIN$" : "/dev/tty";
const INTERRUPTED_STATUS = 130;

let lines: LineSource | undefined;
let seenLines: LineSource | undefined;

/** Throws if the process has no terminal. */
export function secretLines(): LineSource {
  try {
    return lines ??= sandbox.asWard(canPoll() ? withEchoOff : inRawMode);
  } catch (error) {
    if (isRefusal(error)) throw error;
    throw new ScriptError(`no terminal to read the password from: ${describeFailure(TERMINAL, error)}`);
  }
}

/** Call only where the process has a terminal. */
export function terminalLines(): LineSource {
  const open = () => canPoll() ? openDescriptor(TERMINAL) : Deno.openSync(TERMINAL);
  return seenLines ??= linesOf(inputOf(Deno.stdin.isTerminal() ? undefined : sandbox.asWard(open)));
}

/**
 * A stdin that is the terminal is read through its one buffer, and needs no permission. Otherwise the terminal
 * still shares stdin's line of readers, so that questions of both kinds take turns.
 */
function inputOf(file: Source | undefined): Input {
  return file ? new Input(TERMINAL, file, realInput().turns) : realInput();
}

function withEchoOff(): LineSource {
  const file = Deno.stdin.isTerminal() ? undefined : openDescriptor(TERMINAL);
  const input = inputOf(file);
  let showTyping: ((dropsTyped: boolean) => void) | undefined;
  return {
    ...linesOf(input),
    open: () => void (showTyping = hideTyping(file?.fd ?? 0)),
    // Half a password must not be left for the shell to show.
    close: (isAnswered) => showTyping?.(!isAnswered),
  };
}

function inRawMode(): LineSource {
  const file = Deno.stdin.isTerminal()
    ? undefined
    : Deno.openSync(TERMINAL, { read: true, write: IS_WINDOWS });
  const input = inputOf(file);
  const terminal = file ?? Deno.stdin;
  return {
    input,
    hidesNewline: true,
    // Windows has no cbreak, and so delivers Ctrl-C as a key.
    open: () => terminal.setRaw(true, { cbreak: !IS_WINDOWS }),
    hasLine: () => typedLine(input.peekAll()) !== undefined,
    takeLine() {
      const typed = typedLine(input.peekAll());
      if (!typed) return void input.takeAll();
      input.take(typed.keyCount);
      return typed.isInterrupt ? exitScript(INTERRUPTED_STATUS, "Ctrl-C") : typed.line;
    },
    close(isAnswered) {
      if (!isAnswered) input.take(input.held);
      terminal.setRaw(false);
    },
  };
}

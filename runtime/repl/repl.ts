/** `ward repl`: gathers lines into chunks and runs each as the main task, with fresh limits. */
import { concatBytes, decodeLossy, encode } from "../base/bytes.ts";
import { VERSION } from "../base/version.ts";
import { globals } from "../engine/convert.ts";
import type { Steps } from "../engine/steps.ts";
import { printLine, writeDiagnostic } from "../messages/diagnostics.ts";
import { saveTerminalModes } from "../os/terminal_modes.ts";
import { recoverFromInterrupt } from "../run/interrupt.ts";
import type { Limits } from "../run/limits.ts";
import { type Failure, report, runMain, shutDown } from "../run/session.ts";
import { pollSignals } from "../run/signals.ts";
import { isInterrupted, run, setInterruptible } from "../run/state.ts";
import { readLine, realInput } from "../stdio/input/stdin.ts";
import { liveTasks } from "../tasks/task.ts";
import { completionsFor } from "./completion.ts";
import { Evaluator } from "./evaluator.ts";
import defer * as editor from "./editor.ts";

const FAREWELLS = ["exit", "quit", ":q", ":quit"];

export async function runRepl(limits: Limits, mayPrompt: boolean): Promise<number> {
  const isInteractive = mayPrompt && Deno.stdin.isTerminal();
  const evaluator = new Evaluator(isInteractive);
  const nextLine: editor.LineReader = isInteractive
    ? editor.lineEditor(function* (text) {
      return yield* completionsFor(text, yield* evaluator.locals());
    })
    : () => readLine(realInput());
  if (isInteractive) {
    const language = decodeLossy(globals().get("_VERSION") as Uint8Array);
    printLine(`Ward ${VERSION} (${language}). Tab completes, Ctrl-C interrupts and Ctrl-D leaves.`);
    // The sidecar counts only later signals, and a chunk that cannot pause would miss an early Ctrl-C.
    pollSignals();
  }
  setInterruptible(isInteractive);
  const failure = await runChunks(nextLine, evaluator, limits);
  setInterruptible(false);
  return shutDown(failure);
}

/** Returns when the session is over, with the failure that ended it, if any. */
async function runChunks(
  nextLine: editor.LineReader,
  evaluator: Evaluator,
  limits: Limits,
): Promise<Failure | undefined> {
  const { isInteractive } = evaluator;
  while (true) {
    let chunk: Uint8Array | undefined;
    // The prompt must answer even while a task that an earlier chunk spawned is busy.
    let failure: Failure | undefined = await runMain(
      function* () {
        yield* evaluator.prepare();
        chunk = yield* readChunk(nextLine, evaluator);
      },
      { memoryBytes: limits.memoryBytes },
      { urgent: isInteractive },
    );
    if (isInterrupted() && await recoverFromInterrupt()) {
      writeDiagnostic("");
      continue;
    }
    if (!chunk || run.request) return failure;

    const source = chunk;
    const earlierTasks = new Set(liveTasks);
    const restoreTerminal = isInteractive ? saveTerminalModes(0) : undefined;
    failure = await runMain(() => evaluator.run(source), limits);
    if (isInterrupted() && await recoverFromInterrupt(earlierTasks)) {
      restoreTerminal?.();
      editor.keepUnfinishedRow();
      failure = { message: "interrupted" };
    } else if (run.request) return failure;
    else if (isInteractive) editor.keepUnfinishedRow();
    report(failure);
  }
}

/** Undefined when the session is over. */
function* readChunk(nextLine: editor.LineReader, evaluator: Evaluator): Steps<Uint8Array | undefined> {
  let chunk: Uint8Array | undefined;
  do {
    const line = yield* nextLine(chunk ? ">> " : "> ");
    if (!line) return undefined;
    if (line === "dropped") {
      chunk = undefined;
    } else if (chunk) {
      chunk = concatBytes([chunk, "\n", line]);
    } else {
      const text = decodeLossy(line).trim();
      if (FAREWELLS.includes(text)) return undefined;
      if (text.startsWith("=")) {
        const expression = line.subarray(line.indexOf(encode("=")[0]) + 1);
        if (!evaluator.isInteractive) return printing(expression);
        chunk = concatBytes(["return ", expression]);
      } else if (text) chunk = line;
    }
  } while (!chunk || evaluator.isUnfinished(chunk));
  return chunk;
}

/** The line break keeps a trailing comment from swallowing the bracket. */
function printing(expression: Uint8Array): Uint8Array {
  return concatBytes(["print(", expression, decodeLossy(expression).includes("--") ? "\n)" : ")"]);
}

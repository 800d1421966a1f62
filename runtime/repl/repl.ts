/** `ward repl`: gathers lines into chunks and runs each as the main task, with fresh limits. */
import { concatBytes, decodeLossy, encode } from "../base/bytes.ts";
import { VERSION } from "../base/version.ts";
import { globals } from "../engine/convert.ts";
import type { Steps } from "../engine/steps.ts";
import { printLine } from "../messages/diagnostics.ts";
import type { Limits } from "../run/limits.ts";
import { type Failure, report, runMain, shutDown } from "../run/session.ts";
import { run } from "../run/state.ts";
import { readLine, realInput } from "../stdio/input/stdin.ts";
import { Evaluator } from "./evaluator.ts";
import defer * as editor from "./editor.ts";

const FAREWELLS = ["exit", "quit", ":q", ":quit"];

type LineReader = (prompt: string) => Steps<Uint8Array | undefined>;

export async function runRepl(limits: Limits, mayPrompt: boolean): Promise<number> {
  const isInteractive = mayPrompt && Deno.stdin.isTerminal();
  const nextLine: LineReader = isInteractive ? editor.lineEditor() : () => readLine(realInput());
  const evaluator = new Evaluator();
  if (isInteractive) {
    const language = decodeLossy(globals().get("_VERSION") as Uint8Array);
    printLine(`Ward ${VERSION} (${language}). '=expr' prints a value; Ctrl-D leaves.`);
  }
  while (true) {
    let chunk: Uint8Array | undefined;
    let failure: Failure | undefined = await runMain(function* () {
      chunk = yield* readChunk(nextLine, evaluator);
    }, { memoryBytes: limits.memoryBytes });
    if (!chunk) return shutDown(failure);
    const source = chunk;
    failure = await runMain(() => evaluator.run(source), limits);
    if (run.request) return shutDown(failure);
    report(failure);
  }
}

/** Undefined when the session is over. */
function* readChunk(nextLine: LineReader, evaluator: Evaluator): Steps<Uint8Array | undefined> {
  let chunk: Uint8Array | undefined;
  do {
    const line = yield* nextLine(chunk ? ">> " : "> ");
    if (!line) return undefined;
    if (chunk) {
      chunk = concatBytes([chunk, "\n", line]);
      continue;
    }
    const text = decodeLossy(line).trim();
    if (FAREWELLS.includes(text)) return undefined;
    if (text.startsWith("=")) return printing(line.subarray(line.indexOf(encode("=")[0]) + 1));
    if (text) chunk = line;
  } while (!chunk || evaluator.isUnfinished(chunk));
  return chunk;
}

/** The line break keeps a trailing comment from swallowing the bracket. */
function printing(expression: Uint8Array): Uint8Array {
  return concatBytes(["print(", expression, decodeLossy(expression).includes("--") ? "\n)" : ")"]);
}

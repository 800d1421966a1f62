/** Puts a question: waits for its turn, shows it, and reads until an answer will do. */
import { defineHandle } from "../../../runtime/binding/mod.ts";
import { atExit } from "../../../runtime/run/mod.ts";
import { currentInput } from "../../../runtime/stdio/input/mod.ts";
import { endOpenLine, type Sink, taskStreams, writeTo } from "../../../runtime/stdio/mod.ts";
import { type Awaitable, beginWait, complete, type Completion } from "../../../runtime/tasks/mod.ts";
import { writeDecoration } from "../decoration.ts";
import type { Dialogue } from "./dialogues.ts";
import { linesOf, type LineSource } from "./line_source.ts";
import defer * as secret from "./secret.ts";

export class Question implements Awaitable {
  constructor(readonly dialogue: Dialogue) {}

  [beginWait](): Completion {
    const lines = this.dialogue.isSecret ? secret.secretLines() : linesOf(currentInput());
    return asking(this.dialogue, lines, taskStreams.stdout.get());
  }
}

const ask = (question: Question) => complete(question[beginWait]());
defineHandle(Question, {
  name: "InputAwaitable",
  methods: { wait: ask },
  call: ask,
  display: () => "InputAwaitable",
});

/** The answer stays in the input until it is taken, so a question that times out or loses a race swallows none. */
export function asking(dialogue: Dialogue, lines: LineSource, output: Sink): Completion {
  const { input } = lines;
  const hasLine = () => lines.hasLine();
  let wake: (() => void) | undefined;
  let withdrawHook: (() => void) | undefined;
  let isAnswered = false;

  function show(): void {
    if (withdrawHook) return;
    if (output.isTerminal()) endOpenLine();
    lines.open?.();
    withdrawHook = atExit(close);
    writeTo(output, dialogue.question);
  }

  /** Call once the input has a line or has ended. Takes a line that will not do, and asks again. */
  function judge(): void {
    const line = dialogue.askAgain && input.peekLine();
    const again = line && dialogue.askAgain!(line);
    isAnswered = !again;
    if (!again) return;
    lines.takeLine();
    writeTo(output, again);
    wake?.();
  }

  function close(): void {
    if (!withdrawHook) return;
    withdrawHook();
    withdrawHook = undefined;
    const hasEchoedNewline = isAnswered && hasLine() && !lines.hidesNewline;
    lines.close?.(isAnswered);
    if (!hasEchoedNewline && input.isTerminal() && output.isTerminal()) writeDecoration(output, "\n");
  }

  const completion: Completion = {
    what: "an answer",

    // Nothing is shown before `watch`, as only a wait that is watched gets to clean up after itself.
    ready() {
      if (isAnswered || !wake || !input.turns.isUp(completion)) return isAnswered;
      show();
      if (input.gather(hasLine)) judge();
      return isAnswered;
    },

    watch(wakeTask) {
      const leave = input.turns.join(completion, wake = wakeTask);
      wake();
      return () => {
        close();
        leave();
      };
    },

    block() {
      try {
        show();
        while (!isAnswered) {
          input.gatherBlocking(hasLine);
          judge();
        }
      } finally {
        close();
      }
    },

    take: () => dialogue.result(lines.takeLine()),
  };
  return completion;
}

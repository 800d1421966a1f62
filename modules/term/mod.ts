import { encode } from "../../runtime/base/mod.ts";
import type { Argument, ModuleDefinition } from "../../runtime/binding/mod.ts";
import { isTerminal, type OutputName, writeOutput } from "../../runtime/stdio/mod.ts";
import { printedLine } from "../../runtime/stdlib/mod.ts";
import { ansiSequences, CLEAR_SCREEN, HOME } from "./ansi.ts";
import defer * as progress from "./progress/handle.ts";
import defer * as dialogueFrom from "./questions/arguments.ts";
import defer * as questions from "./questions/question.ts";

function printer(stream: OutputName, end: "" | "\n") {
  return (...values: Argument[]) => {
    writeOutput(stream, printedLine(values, end));
    return true;
  };
}

export const definition: ModuleDefinition = {
  functions: {
    print: printer("stdout", ""),
    println: printer("stdout", "\n"),
    eprint: printer("stderr", ""),
    eprintln: printer("stderr", "\n"),

    clear() {
      writeOutput("stdout", encode(CLEAR_SCREEN + HOME));
      return true;
    },

    isatty(stream) {
      const name = stream.optional?.text().toLowerCase();
      return isTerminal(name === "stdin" || name === "stderr" ? name : "stdout");
    },

    prompt: (...args) => new questions.Question(dialogueFrom.prompt(args)),
    confirm: (...args) => new questions.Question(dialogueFrom.confirm(args)),
    password: (...args) => new questions.Question(dialogueFrom.password(args)),
    choose: (...args) => new questions.Question(dialogueFrom.choose(args)),

    progress: (...args) => progress.createProgress(args),
  },
  values: () => ({ ansi: ansiSequences() }),
};

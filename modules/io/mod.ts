import {
  type Argument,
  type HostResult,
  invoke,
  type ModuleDefinition,
  Multiple,
  NamedFunction,
  NOTHING,
  ScriptError,
} from "../../runtime/binding/mod.ts";
import { currentInput, readAll, readLine, withoutTerminator } from "../../runtime/stdio/input/mod.ts";
import { type OutputName, taskStreams, trace, writeOutput } from "../../runtime/stdio/mod.ts";
import defer * as capture from "./capture.ts";
import defer * as plan from "./plan.ts";
import defer * as redirect from "./redirect.ts";

/** Nearly every line is in the buffer already, and needs no wait set up. */
function nextLine(): HostResult {
  const input = currentInput();
  return input.turns.isUp(input) && input.hasLine() ? withoutTerminator(input.takeLine()) : readLine(input);
}

function byteLimit(options: Argument): number {
  if (!["nil", "number", "table"].includes(options.type)) options.expected("number or table");
  const limit = options.type === "number" ? options : options.field("max_bytes");
  if (limit.isNil) return Infinity;
  const bytes = limit.type === "number" ? limit.number() : limit.expected("number");
  return bytes > 0 ? Math.floor(bytes) : Infinity;
}

function writer(stream: OutputName) {
  return (data: Argument) => {
    writeOutput(stream, data.bytes());
    return true;
  };
}

export const definition: ModuleDefinition = {
  functions: {
    *read_all(options) {
      const limit = byteLimit(options);
      const bytes = yield* readAll(limit);
      if (!bytes) throw new ScriptError(`stdin exceeds max_bytes (${limit})`);
      return bytes;
    },
    read_line: nextLine,
    read_lines: () => new NamedFunction("io.read_lines", nextLine),
    write_stdout: writer("stdout"),
    write_stderr: writer("stderr"),
    // Output is never held back.
    flush_stdout: () => NOTHING,
    flush_stderr: () => NOTHING,

    *redirect(targets, fn, ...args) {
      const body = fn.optional?.function();
      const redirection = yield* redirect.begin(plan.planOf(targets));
      if (!body) return redirection;
      try {
        return new Multiple(yield* invoke(body, args.map(({ value }) => value)));
      } finally {
        redirection.unwind();
      }
    },

    capture(fn, ...args) {
      const body = fn.function();
      trace(() => "capture stdout");
      const stdout = new capture.Capture();
      return taskStreams.stdout.within(stdout, function* () {
        yield* invoke(body, args.map(({ value }) => value));
        return stdout.finish();
      });
    },
  },
};

/** Running programs, strictly. */
import { type Argument, type HostFunction, NOTHING, ScriptError } from "../../runtime/binding/mod.ts";
import type { Runnable } from "../process/api.ts";
import { watchForStart } from "./forgotten.ts";
import defer * as env from "../env/api.ts";
import defer * as lifecycle from "../lifecycle/api.ts";
import defer * as process from "../process/api.ts";

const strict = (words: Argument[]) => process.readCommand(words).strict();

function watched(command: Runnable): Runnable {
  const onStart = watchForStart();
  return command.withEachStage(() => ({ onStart }));
}

export const functions: Record<string, HostFunction> = {
  run: (...words) => process.run(strict(words)),
  text: (...words) => process.text(strict(words)),
  lines: (...words) => process.lines(strict(words)),
  json: (...words) => process.json(strict(words)),
  ok: (...words) => process.succeeds(strict(words)),
  cmd: (...words) => watched(strict(words)),
  quote: (...words) => process.quoteWords(words),

  shell(text, ...words) {
    if (text.type !== "string") text.expected("string");
    return watched(
      process.Cmd.of(["sh", "-c", process.readText(text), "sh", ...process.readWords(words)]).strict(),
    );
  },

  which: (name) => env.which(name.path()),

  need(...names) {
    const missing = [...new Set(process.readWords(names))].filter((name) => env.which(name) === undefined);
    if (missing.length === 0) return NOTHING;
    throw new ScriptError(`missing program${missing.length > 1 ? "s" : ""}: ${missing.join(", ")}`);
  },

  defer(fn) {
    lifecycle.addCallback("deferred", fn.function());
    return NOTHING;
  },
};

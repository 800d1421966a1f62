import { decodeLossy, encode } from "../../runtime/base/mod.ts";
import {
  type Argument,
  type HostFunction,
  invoke,
  type ModuleDefinition,
  Multiple,
  NOTHING,
  warnOfUnknownOptions,
} from "../../runtime/binding/mod.ts";
import * as stdio from "../../runtime/stdio/mod.ts";
import { formatElapsed } from "./elapsed.ts";
import { messageOf } from "./message.ts";

let threshold: stdio.Level | undefined;

/** `message` is only called for a record that is shown. */
function log(level: stdio.Level, message: () => string): Multiple {
  if (!stdio.reaches(level, threshold ??= stdio.startingThreshold())) return NOTHING;
  const isForTerminal = stdio.isTerminal("stderr");
  if (isForTerminal) stdio.endOpenLine();
  stdio.writeOutput("stderr", encode(`${stdio.formatRecord(level, message(), isForTerminal)}\n`));
  return NOTHING;
}

function tagOf(label: Argument): string {
  return `[${decodeLossy(label.bytes()).trim()}]`;
}

function levelFunctions(level: stdio.Level): [string, HostFunction][] {
  return [
    [level, (...values) => log(level, () => messageOf(values))],
    [`l${level}`, (label, ...values) => {
      const tag = tagOf(label);
      return log(level, () => `${tag} ${messageOf(values)}`);
    }],
  ];
}

export const definition: ModuleDefinition = {
  functions: {
    ...Object.fromEntries(stdio.LEVELS.flatMap(levelFunctions)),

    set_level(name) {
      threshold = stdio.levelNamed(name.text().toLowerCase()) ??
        name.fail(`invalid log level ${name.describe()}; the levels are ${stdio.LEVELS.join(", ")}`);
      return NOTHING;
    },

    *time(label, fn) {
      const [tag, body] = [tagOf(label), fn.function()];
      const start = performance.now();
      const results = yield* invoke(body);
      log("info", () => `${tag} took ${formatElapsed(performance.now() - start)}`);
      return new Multiple(results);
    },

    _check_options(caller, options, names) {
      warnOfUnknownOptions(caller.text(), options, names.text().match(/\S+/g) ?? []);
      return NOTHING;
    },
  },
};

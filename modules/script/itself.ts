/** The script's own place, words, variables and end. */
import { concatBytes, sandbox } from "../../runtime/base/mod.ts";
import { type HostFunction, invoke, type Output, ScriptError } from "../../runtime/binding/mod.ts";
import defer * as environment from "../../runtime/environment/mod.ts";
import { basename } from "../../runtime/files/mod.ts";
import { exitScript, run } from "../../runtime/run/mod.ts";
import { endOpenLine, type OutputName, writeOutput } from "../../runtime/stdio/mod.ts";
import { requireOwn, scriptDirectory } from "../../runtime/stdlib/mod.ts";
import { homeDirectory } from "./home.ts";

const [HELPED, MISUSED] = [0, 2];

export function values(): Record<string, Output> {
  return {
    dir: scriptDirectory(),
    home: homeDirectory(),
    argv: run.script.words,
    dry_run: sandbox.dryRun !== undefined,
  };
}

export const functions: Record<string, HostFunction> = {
  *args(spec) {
    const table = spec.table();
    const parse = yield* requireOwn("wardlib.util.script_args");
    const [options, text, isHelp] = yield* invoke(parse, [table, scriptName(), run.script.words]);
    if (options) return options;
    return leave(
      isHelp ? "stdout" : "stderr",
      [text as Uint8Array],
      isHelp ? HELPED : MISUSED,
      "script.args",
    );
  },

  env(name, fallback) {
    if (name.type !== "string") name.expected("string");
    if (!["nil", "string", "number", "boolean"].includes(fallback.type)) {
      fallback.expected("string, number or boolean");
    }
    const value = environment.variable(name.text());
    if (value || !fallback.isNil) return value || fallback.value;
    throw new ScriptError(`the variable ${name.text()} is ${value === "" ? "empty" : "not set"}`);
  },

  die(message, code) {
    const [text, status] = [message.bytes(), code.optional?.integer() ?? 1];
    return leave("stderr", [`${scriptName()}: `, text, "\n"], status, "script.die");
  },
};

function scriptName(): string {
  return basename(run.script.name);
}

function leave(stream: OutputName, parts: (string | Uint8Array)[], status: number, cause: string): never {
  endOpenLine();
  writeOutput(stream, concatBytes(parts));
  exitScript(status, cause);
}

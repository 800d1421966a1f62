import { decodeLossy } from "../../runtime/base/mod.ts";
import { type Argument, carriesStop, type ModuleDefinition } from "../../runtime/binding/mod.ts";
import { exitScript } from "../../runtime/run/mod.ts";
import { readText } from "./arguments.ts";
import "./builders.ts";
import { Cmd } from "./command.ts";
import { shellDefaults } from "./defaults.ts";
import { popMiddleware, pushMiddleware } from "./middleware.ts";
import { readProgramAndWords } from "./words.ts";

const SHELL = Deno.build.os === "windows" ? ["cmd", "/C"] : ["sh", "-lc"];
const MAX_EXIT_CODE = 2 ** 31 - 1;

export const definition: ModuleDefinition = {
  functions: {
    cmd: (program, ...args) => readProgramAndWords(program, args),
    sh: (script) => Cmd.of([...SHELL, readText(script)]),
    exit: (code) => exitScript(readExitCode(code), "process.exit"),
    is_stop: (error) => error.type === "string" && carriesStop(decodeLossy(error.bytes())),
    shell_defaults: shellDefaults,
    push_middleware: (fn) => pushMiddleware(fn.function()),
    pop_middleware: (depth) => popMiddleware(depth.optional?.integer()),
  },
};

function readExitCode(code: Argument): number {
  const number = code.optional?.number() ?? 0;
  if (!Number.isInteger(number)) code.expected("integer");
  return number < 0 ? 1 : Math.min(number, MAX_EXIT_CODE);
}

/** From the words of the command line to the command that runs. */
import { quietly, ScriptError } from "../base/errors.ts";
import { sandbox } from "../base/sandbox.ts";
import { didYouMean } from "../base/suggest.ts";
import { AUTHOR, VERSION } from "../base/version.ts";
import { printLine } from "../messages/diagnostics.ts";
import { isPermissionFlag } from "../permissions/kinds.ts";
import { run } from "../run/state.ts";
import { type CommandName, COMMANDS, isCommand, TOP_OPTIONS } from "./commands.ts";
import { type Parsed, parseWords } from "./parse.ts";
import { evalCommand, replCommand, runCommand, testCommand } from "./running.ts";
import defer * as mainThread from "../permissions/threads/main_thread.ts";
import defer * as check from "./check.ts";
import defer * as completions from "./completions.ts";
import defer * as help from "./help.ts";
import defer * as types from "./types.ts";

export interface Command {
  name: CommandName;
  parsed: Parsed;
}

const HANDLERS: Record<CommandName, (parsed: Parsed) => Promise<number> | number> = {
  run: runCommand,
  eval: evalCommand,
  repl: replCommand,
  test: testCommand,
  check: (parsed) => check.checkCommand(parsed),
  types: (parsed) => types.typesCommand(parsed),
  completions: (parsed) => completions.completionsCommand(parsed),
};

const TOP_TEXTS: Record<string, () => string> = {
  help: () => help.topHelp(),
  version: () => VERSION,
  author: () => AUTHOR,
};

/** Returns the exit status. */
export async function runCommandLine(args: readonly string[]): Promise<number> {
  const words = splitShebangWord(args);
  const [first = "--help"] = words;
  const topOption = TOP_OPTIONS.find(({ name, short }) => first === `--${name}` || first === `-${short}`);
  if (topOption) return printLine(TOP_TEXTS[topOption.name]());

  const name = isCommand(first) ? first : "run";
  if (!isCommand(first)) refuseMistypedCommand(first);
  const parsed = parseWords(isCommand(first) ? words.slice(1) : words, COMMANDS[name]);
  if (parsed.options.has("help")) return printLine(help.commandHelp(name));
  const isConfined = [...parsed.options.keys()].some(isPermissionFlag);
  return await (isConfined
    ? mainThread.runConfined(parsed.options, { name, parsed }, perform)
    : perform({ name, parsed }));
}

export async function perform({ name, parsed }: Command): Promise<number> {
  const status = await HANDLERS[name](parsed);
  if (status !== 0 && !run.signal) sandbox.dryRun?.explainFailure();
  return status;
}

/** Linux passes all that follows the interpreter in a `#!` line as one word. */
function splitShebangWord(args: readonly string[]): readonly string[] {
  const isShebang = args.length > 1 && /^(run\s|--?[a-z][^\s]*\s+\S)/i.test(args[0]) && !exists(args[0]);
  return isShebang ? [...args[0].trim().split(/\s+/), ...args.slice(1)] : args;
}

function refuseMistypedCommand(word: string): void {
  if (word.startsWith("-")) {
    const hint = didYouMean(word, TOP_OPTIONS.map(({ name }) => `--${name}`));
    if (hint && word.startsWith("--")) throw new ScriptError(`unknown option '${word}'${hint}`);
  } else if (!/[./\\]/.test(word) && !exists(word)) {
    const hint = didYouMean(word, Object.keys(COMMANDS)) || "; see 'ward --help'";
    throw new ScriptError(`unknown command '${word}', and no such file${hint}`);
  }
}

function exists(path: string): boolean {
  return quietly(() => Boolean(Deno.lstatSync(path))) ?? false;
}

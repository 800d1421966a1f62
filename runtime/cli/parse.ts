/** Splits a command's words into options and operands. `node:util` would double the start-up time. */
import { ScriptError } from "../base/errors.ts";
import { didYouMean } from "../base/suggest.ts";
import type { CommandSpec, OptionSpec } from "./commands.ts";
import { refuseAlteredWords } from "./exact_words.ts";

export interface Parsed {
  /** Every use of each option, by long name: its value, or undefined where it had none. */
  options: Map<string, (string | undefined)[]>;
  operands: string[];
  /** How many operands came before the `--` that ended the options. */
  dashesAt?: number;
}

export function parseWords(words: readonly string[], command: CommandSpec): Parsed {
  refuseAlteredWords(words);
  const parsed: Parsed = { options: new Map(), operands: [] };
  const pending = words.toReversed();
  while (pending.length > 0) {
    const word = pending.pop()!;
    if (word === "--") {
      return {
        ...parsed,
        dashesAt: parsed.operands.length,
        operands: parsed.operands.concat(pending.reverse()),
      };
    } else if (isOption(word) && !isScriptsOwn(word, parsed, command)) {
      const [option, value] = takeOption(word, pending, command.options);
      parsed.options.set(option.name, [...parsed.options.get(option.name) ?? [], value]);
    } else {
      parsed.operands.push(word);
    }
  }
  return parsed;
}

/** When an option is repeated, the last one counts. */
export function lastValue({ options }: Parsed, name: string): string | undefined {
  return options.get(name)?.at(-1);
}

/** Whether the script of `run` is to come from stdin. After `--`, a `-` is a file's name. */
export function namesStdin({ options, operands, dashesAt }: Parsed): boolean {
  return operands[0] === "-" && dashesAt !== 0 && !options.has("expr");
}

function isOption(word: string): boolean {
  return /^-./s.test(word) && !/^-\.?\d/.test(word);
}

/** Ward's options may still follow a `-` that stands for the script, as they may follow `-e LUA`. */
function isScriptsOwn(word: string, parsed: Parsed, { endsAtOperand, options }: CommandSpec): boolean {
  if (!endsAtOperand || parsed.operands.length === 0) return false;
  const option = parsed.operands.length === 1 && namesStdin(parsed) && findOption(word, options);
  if (!option || option.name === "help" || option.name === "expr") return true;
  // `-name` is no cluster of Ward's.
  return !word.startsWith("--") && word.length > 2 && !/^-.[\d=]/.test(word);
}

function flagOf(word: string): string {
  return word.startsWith("--") ? word.split("=", 1)[0] : word.slice(0, 2);
}

function findOption(word: string, known: readonly OptionSpec[]): OptionSpec | undefined {
  const flag = flagOf(word);
  return known.find(({ name, short }) => flag === `--${name}` || (short && flag === `-${short}`));
}

function takeOption(word: string, pending: string[], known: readonly OptionSpec[]): [OptionSpec, string?] {
  const isLong = word.startsWith("--");
  const flag = flagOf(word);
  const option = findOption(word, known);
  if (!option) {
    const hint = didYouMean(isLong ? flag : `-${word}`, known.map(({ name }) => `--${name}`));
    throw new ScriptError(`unknown option '${isLong ? flag : word}'${hint}`);
  }
  const rest = word.slice(flag.length);
  if (!option.value || (option.valueIsOptional && !rest.startsWith("="))) {
    if (rest.startsWith("=")) throw new ScriptError(`option '${flag}' takes no value`);
    if (rest) pending.push(`-${rest}`);
    return [option];
  }
  if (rest) return [option, rest.replace(/^=/, "")];
  if (pending.length === 0) throw new ScriptError(`option '${flag}' needs a value: ${option.value}`);
  return [option, pending.pop()];
}

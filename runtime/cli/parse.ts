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
    } else if (isOption(word) && !(command.endsAtOperand && parsed.operands.length > 0)) {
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

function isOption(word: string): boolean {
  return /^-./s.test(word) && !/^-\.?\d/.test(word);
}

function takeOption(word: string, pending: string[], known: readonly OptionSpec[]): [OptionSpec, string?] {
  const isLong = word.startsWith("--");
  const flag = isLong ? word.split("=", 1)[0] : word.slice(0, 2);
  const option = known.find(({ name, short }) => isLong ? flag === `--${name}` : flag[1] === short);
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

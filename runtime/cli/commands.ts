/** The commands and their options. Parsing, help and shell completion are all driven by this table. */

export interface OptionSpec {
  name: string;
  short?: string;
  /** The placeholder of the value; without it the option is a switch. */
  value?: string;
  /** The value may be left out, and is only ever given after `=`. */
  valueIsOptional?: boolean;
  choices?: readonly string[];
  help: string;
}

export interface CommandSpec {
  operands: string;
  help: string;
  options: readonly OptionSpec[];
  /** The first operand ends the options; the words after it belong to the script. */
  endsAtOperand?: boolean;
}

export const ENGINES = ["auto", "fengari", "lua54"] as const;
export const CHECK_FORMATS = ["text", "json"] as const;
export const SHELLS = ["bash", "zsh", "fish"] as const;

const HELP: OptionSpec = { name: "help", short: "h", help: "Show this help" };
const ENGINE: OptionSpec = {
  name: "engine",
  value: "NAME",
  choices: ENGINES,
  help: "auto (default), fengari or lua54; also WARD_ENGINE",
};

const grant = (kind: string, value: string | undefined, what: string): OptionSpec[] => [
  { name: `allow-${kind}`, value, valueIsOptional: true, help: `Sandbox, but allow ${what}` },
  { name: `deny-${kind}`, help: `Forbid ${what}` },
];

const DRY_RUN: OptionSpec = {
  name: "dry-run",
  short: "n",
  value: "PATCH",
  valueIsOptional: true,
  help: "Show what would change, and change nothing; also write that as a patch",
};

const RUN_OPTIONS: readonly OptionSpec[] = [
  ENGINE,
  { name: "memory-limit", short: "m", value: "BYTES", help: "Cap Lua's memory (uses lua54)" },
  { name: "instruction-limit", short: "i", value: "N", help: "Stop after about N Lua instructions" },
  { name: "timeout", short: "T", value: "DURATION", help: "Stop after this long: 30, 0.25 or 1m30s" },
  { name: "threads", short: "t", value: "N", help: "Accepted for older scripts; has no effect" },
  { name: "trace", short: "x", help: "Show each command and file change on stderr" },
  { name: "sandbox", help: "Allow nothing but the standard streams" },
  ...grant("read", "PATHS", "reading files"),
  ...grant("write", "PATHS", "changing files"),
  ...grant("net", "HOSTS", "network access"),
  ...grant("run", "PROGRAMS", "running programs"),
  ...grant("env", "NAMES", "environment variables"),
  ...grant("sys", undefined, "facts about the system"),
  HELP,
];

export const COMMANDS = {
  run: {
    operands: "FILE|-|-e LUA [ARGS...]",
    help: "Run a Lua script, from a file, from stdin (-) or from -e",
    options: [
      { name: "expr", short: "e", value: "LUA", help: "A line of code to run in place of FILE" },
      DRY_RUN,
      ...RUN_OPTIONS,
    ],
    endsAtOperand: true,
  },
  eval: {
    operands: "[--] [ARGS...]",
    help: "Run Lua from -e, or else from stdin",
    options: [
      { name: "expr", short: "e", value: "LUA", help: "The code to run" },
      { name: "no-stdin", help: "Fail rather than read code from stdin" },
      DRY_RUN,
      ...RUN_OPTIONS,
    ],
  },
  repl: {
    operands: "[--] [ARGS...]",
    help: "Run Lua line by line",
    options: [{ name: "no-prompt", help: "Show no banner and no prompts" }, ...RUN_OPTIONS],
  },
  test: {
    operands: "[PATHS...]",
    help: "Run the *.test.lua files below the paths",
    options: [
      { name: "only", value: "TEXT", help: "Run only cases whose name contains TEXT" },
      { name: "pattern", value: "GLOB", help: "Also run files that match GLOB" },
      { name: "fail-fast", help: "Stop at the first failure" },
      { name: "list", help: "Print the cases' names and run nothing" },
      ...RUN_OPTIONS,
    ],
  },
  check: {
    operands: "PATH...",
    help: "Find mistakes in scripts, or in directories of them; run nothing",
    options: [
      { name: "strict", help: "Exit 1 for warnings too" },
      { name: "format", value: "NAME", choices: CHECK_FORMATS, help: "text (default), or json on stdout" },
      ENGINE,
      HELP,
    ],
  },
  types: { operands: "DIR", help: "Write LuaLS definitions for editors", options: [HELP] },
  completions: { operands: SHELLS.join("|"), help: "Print a shell's completion script", options: [HELP] },
} as const satisfies Record<string, CommandSpec>;

export type CommandName = keyof typeof COMMANDS;

export const TOP_OPTIONS: readonly OptionSpec[] = [
  HELP,
  { name: "version", short: "V", help: "Show the version" },
  { name: "author", short: "A", help: "Show the authors" },
];

export function isCommand(word: string): word is CommandName {
  return Object.hasOwn(COMMANDS, word);
}

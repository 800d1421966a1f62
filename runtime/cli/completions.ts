/** `ward completions`: scripts for bash, zsh and fish, made from the table of commands. */
import { ScriptError } from "../base/errors.ts";
import { didYouMean } from "../base/suggest.ts";
import { printLine } from "../messages/diagnostics.ts";
import { shellWords } from "../stdio/trace.ts";
import { COMMANDS, type CommandSpec, type OptionSpec, SHELLS, TOP_OPTIONS } from "./commands.ts";
import type { Parsed } from "./parse.ts";

const commands: [string, CommandSpec][] = Object.entries(COMMANDS);
/** Without a command, the options are those of `run`. */
const firstOptions: OptionSpec[] = [...new Set([...TOP_OPTIONS, ...COMMANDS.run.options])];

export function completionsCommand({ operands }: Parsed): number {
  const shell = SHELLS.find((name) => operands.length === 1 && name === operands[0]);
  if (shell) return printLine({ bash, zsh, fish }[shell]());
  const given = operands.length > 0 ? `, not '${operands.join(" ")}'${didYouMean(operands[0], SHELLS)}` : "";
  throw new ScriptError(`completions: name one of ${SHELLS.join(", ")}${given}`);
}

const quoted = (text: string) => shellWords([text]);
const flagsOf = ({ name, short }: OptionSpec) => short ? [`--${name}`, `-${short}`] : [`--${name}`];
const allFlags = (options: readonly OptionSpec[]) => options.flatMap(flagsOf).join(" ");

function bash(): string {
  const choices = firstOptions.filter((option) => option.choices)
    .map(({ name, choices }) => `    --${name}) words="${choices!.join(" ")}" ;;`);
  return `_ward() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} words=
  [[ $previous == = ]] && previous=\${COMP_WORDS[COMP_CWORD-2]}
  if [[ $current == -* ]]; then
    case \${COMP_WORDS[1]} in
${commands.map(([name, { options }]) => `      ${name}) words="${allFlags(options)}" ;;`).join("\n")}
      *) words="${allFlags(firstOptions)}" ;;
    esac
  elif ((COMP_CWORD == 1)); then
    words="${Object.keys(COMMANDS).join(" ")}"
  fi
  case $previous in
${choices.join("\n")}
    completions) words="${SHELLS.join(" ")}" ;;
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _ward ward`;
}

function zsh(): string {
  const specs = (options: readonly OptionSpec[]) =>
    options.flatMap((option) =>
      flagsOf(option).map((flag) => {
        const { value, valueIsOptional, choices, help } = option;
        const attach = !value ? "" : !flag.startsWith("--") ? "+" : valueIsOptional ? "=-" : "=";
        const action = choices ? `(${choices.join(" ")})` : value === "PATHS" ? "_files" : " ";
        const operand = value ? `:${valueIsOptional ? ":" : ""}${value}:${action}` : "";
        return quoted(`*${flag}${attach}[${help.replace(/[\][:]/g, "\\$&")}]${operand}`);
      })
    ).join(" \\\n      ");
  const cases = commands.map(([name, { options }]) => {
    const operands = name === "completions" ? `'1:shell:(${SHELLS.join(" ")})'` : "'*:file:_files'";
    return `    ${name}) _arguments ${specs(options)} \\\n      ${operands} ;;`;
  });
  return `#compdef ward
_ward() {
  if ((CURRENT == 2)); then
    local -a commands=(${commands.map(([name, { help }]) => quoted(`${name}:${help}`)).join(" ")})
    _describe command commands
    _arguments ${specs(firstOptions)} '*:file:_files'
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
${cases.join("\n")}
    *) _files ;;
  esac
}
if [[ $funcstack[1] == _ward ]]; then _ward "$@"; else compdef _ward ward; fi`;
}

function fish(): string {
  const line = (condition: string, words: string[]) =>
    shellWords(["complete", "-c", "ward", "-n", condition, ...words]);
  const optionWords = ({ name, short, value, valueIsOptional, choices, help }: OptionSpec) => [
    ...["-l", name, "-d", help],
    ...short ? ["-s", short] : [],
    ...value && !valueIsOptional ? ["-x"] : [],
    ...choices ? ["-a", choices.join(" ")] : [],
  ];
  return [
    ...firstOptions.map((option) => line("__fish_use_subcommand", optionWords(option))),
    ...commands.flatMap(([name, { help, options }]) => [
      line("__fish_use_subcommand", ["-a", name, "-d", help]),
      ...options.map((option) => line(`__fish_seen_subcommand_from ${name}`, optionWords(option))),
    ]),
    line("__fish_seen_subcommand_from completions", ["-f", "-a", SHELLS.join(" ")]),
  ].join("\n");
}

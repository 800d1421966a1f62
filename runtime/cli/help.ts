import { type CommandName, COMMANDS, type OptionSpec, TOP_OPTIONS } from "./commands.ts";

export function topHelp(): string {
  return [
    "Ward runs Lua system scripts.",
    [
      "Usage: ward COMMAND [OPTIONS] ...",
      "       ward [OPTIONS] FILE [ARGS...]    Run a script",
      "       ward [OPTIONS] -e LUA [ARGS...]  Run this code",
      "       ward [OPTIONS] - [ARGS...]       Run the code on stdin",
    ].join("\n"),
    `Commands:\n${columns(Object.entries(COMMANDS).map(([name, { help }]) => [name, help]))}`,
    optionList(TOP_OPTIONS),
    "'ward COMMAND --help' lists the options of a command.",
  ].join("\n\n");
}

export function commandHelp(name: CommandName): string {
  const { help, operands, options } = COMMANDS[name];
  return [`${help}.`, `Usage: ward ${name} [OPTIONS] ${operands}`, optionList(options)].join("\n\n");
}

function optionList(options: readonly OptionSpec[]): string {
  const rows = options.map(({ name, short, value, valueIsOptional, help }) => {
    const placeholder = !value ? "" : valueIsOptional ? `[=${value}]` : ` ${value}`;
    return [`${short ? `-${short}, ` : "    "}--${name}${placeholder}`, help];
  });
  return `Options:\n${columns(rows)}`;
}

function columns(rows: string[][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

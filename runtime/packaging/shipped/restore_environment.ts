/** Undoes what launcher.sh and the shell that ran it did to the environment. */
import { ownVariable } from "../../base/own_variable.ts";

/** Shells add these where they are missing. */
const SHELL_VARIABLES = ["PWD", "OLDPWD", "SHLVL", "_"];

export function restoreEnvironment(): void {
  const hidden = takeFromLauncher("HIDDEN");
  if (hidden === undefined) return;
  for (const setting of takeFromLauncher("ADDED")!.split(" ")) Deno.env.delete(setting.split("=")[0]);
  for (const name of hidden.split(" ").filter(Boolean)) {
    const value = takeFromLauncher(`SAVED_${name}`);
    if (value !== undefined) Deno.env.set(name, value);
  }
  const lineCount = Number(takeFromLauncher("LINES"));
  if (lineCount > 0) { for (const name of SHELL_VARIABLES) Deno.env.delete(name); }
  for (let number = 1; number <= lineCount; number++) restoreLine(takeFromLauncher(`LINE_${number}`) ?? "");
}

/** Reads a variable that the launcher has set, and removes it. */
export function takeFromLauncher(name: string): string | undefined {
  const value = ownVariable(`WARD_LAUNCH_${name}`);
  Deno.env.delete(`WARD_LAUNCH_${name}`);
  return value;
}

/** `NAME=value`, with a newline written as `%n` and `%` as `%p`. */
function restoreLine(line: string): void {
  const entry = line.replaceAll("%n", "\n").replaceAll("%p", "%");
  const equals = entry.indexOf("=");
  // Some versions of glibc cut GLIBC_TUNABLES into pieces where the shell's environment is kept.
  if (equals > 0 && !entry.startsWith("glibc.")) {
    Deno.env.set(entry.slice(0, equals), entry.slice(equals + 1));
  }
}

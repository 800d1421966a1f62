/** The REPL's history file: a line per input, oldest first. Without access to it the REPL just forgets. */
import { quietly } from "../base/errors.ts";
import { ownVariable } from "../base/own_variable.ts";

export const HISTORY_SIZE = 1000;

/** Newest first, as the editor keeps it. */
export function loadHistory(): string[] {
  return quietly(() => Deno.readTextFileSync(`${folder()}/history`).split("\n").filter(Boolean).reverse()) ??
    [];
}

export function saveHistory(history: readonly string[]): void {
  Deno.mkdirSync(folder(), { recursive: true, mode: 0o700 });
  Deno.writeTextFileSync(`${folder()}/history`, `${history.toReversed().join("\n")}\n`, { mode: 0o600 });
}

function folder(): string {
  const home = ownVariable("HOME") ?? ownVariable("USERPROFILE");
  const state = ownVariable("XDG_STATE_HOME") || (home && `${home}/.local/state`);
  if (!state) throw new Deno.errors.NotFound("no home directory");
  return `${state}/ward`;
}

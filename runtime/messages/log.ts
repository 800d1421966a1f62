/** Log records: their format, their levels, and the runtime's own messages. */
import { ownVariable } from "../base/own_variable.ts";
import { hidePasswords } from "../base/passwords.ts";
import { writeDiagnostic } from "./diagnostics.ts";

/** From the least to the most severe. */
export const LEVELS = ["trace", "debug", "info", "warn", "error", "fatal"] as const;
export type Level = typeof LEVELS[number];

const COLOURS: Record<Level, number> = { trace: 90, debug: 36, info: 32, warn: 33, error: 31, fatal: 35 };

/** The level of a lower-case name. */
export function levelNamed(name: string | undefined): Level | undefined {
  return name === "warning" ? "warn" : LEVELS.find((level) => level === name);
}

/** The threshold that `WARD_LOG` sets. */
export function startingThreshold(): Level {
  return levelNamed(ownVariable("WARD_LOG")) ?? "info";
}

export function reaches(level: Level, threshold: Level): boolean {
  return LEVELS.indexOf(level) >= LEVELS.indexOf(threshold);
}

/** A record without its newline. */
export function formatRecord(level: Level, message: string, isForTerminal: boolean): string {
  const name = level.toUpperCase().padEnd(5);
  const shown = isForTerminal && !Deno.noColor ? `\x1b[${COLOURS[level]}m${name}\x1b[0m` : name;
  return `${new Date().toISOString().replace("T", " ")} ${shown} ${hidePasswords(message)}`;
}

/** Logs a message of Ward's own to the real stderr. A script's `set_level` has no say in it. */
export function logOwn(level: Level, message: string): void {
  if (reaches(level, startingThreshold())) {
    writeDiagnostic(formatRecord(level, message, Deno.stderr.isTerminal()));
  }
}

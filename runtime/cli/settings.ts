/** Checks the values of the options that all running commands share. */
import { parseDuration } from "../base/duration.ts";
import { ScriptError } from "../base/errors.ts";
import { ownVariable } from "../base/own_variable.ts";
import { didYouMean } from "../base/suggest.ts";
import type { EngineChoice } from "../engine/start.ts";
import type { Limits } from "../run/limits.ts";
import { ENGINES } from "./commands.ts";
import { lastValue, type Parsed } from "./parse.ts";

export interface Settings {
  engine: EngineChoice;
  limits: Limits;
  trace: boolean;
}

export function settingsOf(parsed: Parsed): Settings {
  positiveInteger(parsed, "threads");
  const limits = {
    memoryBytes: positiveInteger(parsed, "memory-limit"),
    instructions: positiveInteger(parsed, "instruction-limit"),
    timeoutMs: timeout(parsed),
  };
  const engine = engineOf(parsed);
  if (limits.memoryBytes && engine === "fengari") {
    throw new ScriptError("--memory-limit needs --engine lua54: fengari has no allocator to cap");
  }
  return { engine: limits.memoryBytes ? "lua54" : engine, limits, trace: parsed.options.has("trace") };
}

export function engineOf(parsed: Parsed): EngineChoice {
  const flag = lastValue(parsed, "engine");
  const name = flag ?? (ownVariable("WARD_ENGINE") || "auto");
  const engine = ENGINES.find((known) => known === name);
  if (engine) return engine;
  const source = flag === undefined ? "WARD_ENGINE" : "--engine";
  throw new ScriptError(
    `${source} must be one of ${ENGINES.join(", ")}, not '${name}'${didYouMean(name, ENGINES)}`,
  );
}

function positiveInteger(parsed: Parsed, name: string): number | undefined {
  const text = lastValue(parsed, name);
  if (text === undefined) return undefined;
  if (!/^[+-]?\d+$/.test(text)) throw new ScriptError(`--${name} must be a whole number, not '${text}'`);
  if (Number(text) <= 0) throw new ScriptError(`--${name} must be greater than 0`);
  return Number(text);
}

/** Zero means no timeout, as it does for commands. */
function timeout(parsed: Parsed): number | undefined {
  const text = lastValue(parsed, "timeout")?.trim();
  if (text === undefined) return undefined;
  const micros = /^[+-]/.test(text) ? undefined : parseDuration(/^[\d.]+$/.test(text) ? `${text}s` : text);
  if (micros !== undefined) return Number(micros) / 1000;
  throw new ScriptError(
    `--timeout: invalid duration '${text}'; use seconds, or a form such as 250ms or 1m30s`,
  );
}

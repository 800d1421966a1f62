import { ScriptError } from "../errors.ts";
import type { Limits } from "../run/limits.ts";

export function runRepl(_limits: Limits, _showsPrompts: boolean): Promise<number> {
  throw new ScriptError("the REPL is not written yet");
}

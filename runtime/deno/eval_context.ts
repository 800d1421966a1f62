import { core } from "./core.ts";

/** Runs a script. Unlike `eval`, this takes its code from Deno's code cache, or leaves it there under `url`. */
export function evaluateCached(source: string, url: string): unknown {
  const [value, error] = core.evalContext(source, url);
  if (error) throw error.thrown;
  return value;
}

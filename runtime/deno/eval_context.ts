interface DenoInternals {
  internal: symbol;
  [internal: symbol]: {
    core: { evalContext(source: string, url: string): [unknown, { thrown: unknown } | null] };
  };
}

/** Runs a script. Unlike `eval`, this takes its code from Deno's code cache, or leaves it there under `url`. */
export function evaluateCached(source: string, url: string): unknown {
  const deno = Deno as unknown as DenoInternals;
  const [value, error] = deno[deno.internal].core.evalContext(source, url);
  if (error) throw error.thrown;
  return value;
}

/** The environment of the process, with U+FFFD for what is not UTF-8. */

export function inheritedValue(name: string): string | undefined {
  return Deno.env.get(name);
}

export function inheritedEntries(): [string, string][] {
  return Object.entries(Deno.env.toObject());
}

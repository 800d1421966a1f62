/** A child's environment. `Deno.Command` can add variables to Ward's own, but not take single ones away. */
import { sandbox } from "../base/sandbox.ts";

/** Null hides a variable. */
type Changes = readonly (readonly [name: string, value: string | null])[];
type Options = Pick<Deno.CommandOptions, "env" | "clearEnv">;

/**
 * Calls `start` with the options for `changes`. Hidden variables leave the real environment meanwhile, since
 * a copy of the rest would lose those that are not UTF-8.
 */
export function environmentOptions<T>(changes: Changes, start: (options: Options) => T): T {
  const env = Object.fromEntries(changes.filter(([, value]) => value !== null)) as Record<string, string>;
  const hidden = changes.filter(([, value]) => value === null).map(([name]) => name);
  const saved = sandbox.asWard(() => savedValues(hidden));
  if (!saved) {
    const rest = Object.entries(sandbox.asWard(() => Deno.env.toObject())).filter(([name]) =>
      !hidden.includes(name)
    );
    return start({ env: { ...Object.fromEntries(rest), ...env }, clearEnv: true });
  }
  try {
    for (const name of saved.keys()) sandbox.asWard(() => Deno.env.delete(name));
    return start({ env });
  } finally {
    for (const [name, value] of saved) sandbox.asWard(() => Deno.env.set(name, value));
  }
}

/** Undefined if one of the values could not be put back, because it is not UTF-8. */
function savedValues(names: readonly string[]): Map<string, string> | undefined {
  const values = new Map<string, string>();
  for (const name of names) {
    try {
      const value = Deno.env.get(name);
      if (value !== undefined) values.set(name, value);
    } catch (error) {
      if (error instanceof Deno.errors.InvalidData) return undefined;
      throw error;
    }
  }
  return values;
}

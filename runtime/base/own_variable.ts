import { quietly } from "./errors.ts";
import { sandbox } from "./sandbox.ts";

/**
 * Reads a variable of the real environment for Ward's own use.
 * One that Deno's flags do not grant, or is not UTF-8, counts as unset: the script did not ask for it.
 */
export function ownVariable(name: string): string | undefined {
  return quietly(() => sandbox.asWard(() => Deno.env.get(name)));
}

/**
 * Reads a variable of the real environment for Ward's own use.
 * One that is not granted, or is not UTF-8, counts as unset: the script did not ask for it.
 */
export function ownVariable(name: string): string | undefined {
  try {
    const granted = Deno.permissions.querySync({ name: "env", variable: name }).state === "granted";
    return granted ? Deno.env.get(name) : undefined;
  } catch {
    return undefined;
  }
}

/** The environment as the running task sees it. Call these in the host function itself. */

/** The value of a variable, exported or not. Throws if the sandbox does not grant the name. */
export function variable(name: string): string | undefined {
  return Deno.env.get(name);
}

/** How a child's environment differs from Ward's own: undefined hides a variable. Usually empty. */
export function childEnvironmentChanges(): ReadonlyMap<string, string | undefined> {
  return new Map();
}

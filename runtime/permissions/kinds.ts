/** What a sandbox grants, and the two cheap questions that every run asks. */

export const KINDS = ["read", "write", "net", "run", "env", "sys"] as const;
export type Kind = typeof KINDS[number];

/** Of each kind: all that Deno itself was given, nothing, or a list. Paths are absolute and free of symlinks. */
export type Grants = Record<Kind, boolean | string[]>;

/** Whether a run with this flag needs the guard. */
export function isPermissionFlag(name: string): boolean {
  return /^(sandbox$|dry-run$|allow-|deny-)/.test(name);
}

/** Whether Deno holds anything back from this thread. */
export function isRestricted(): boolean {
  return [...KINDS, "ffi" as const].some((name) => {
    const { state, partial } = Deno.permissions.querySync({ name });
    return state !== "granted" || partial;
  });
}

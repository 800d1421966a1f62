/** What is allowed on this thread, and the words of a refusal. */
import { sandbox } from "../../base/sandbox.ts";
import { denoAllows } from "../deno_permissions.ts";
import type { Grants, Kind } from "../kinds.ts";
import { isWithin, type View } from "../paths.ts";
import type { CallName } from "../protocol.ts";

export type MainThreadCall = (name: CallName, args: unknown[]) => unknown;

export const policy: {
  /** From Ward's flags. */
  grants?: Grants;
  /** Present on a confined thread. */
  callMain?: MainThreadCall;
  /** Set on both threads of a dry run. */
  isDry?: boolean;
  /** Present on the thread whose files are a dry run's overlay. */
  view?: View;
  /** Inside `sandbox.asWard`. */
  isWardActing: boolean;
  /** Inside `sandbox.changing`. */
  isChanging: boolean;
} = { isWardActing: false, isChanging: false };

/** Hosts are left to Deno: a list of them always has a thread. */
const COVERS: Record<Kind, (granted: string, item: string) => boolean> = {
  read: (granted, path) => isWithin(path, granted),
  write: (granted, path) => isWithin(path, granted),
  net: () => true,
  run: (granted, path) => granted === path,
  env: (granted, name) => granted.endsWith("*") ? name.startsWith(granted.slice(0, -1)) : granted === name,
  sys: () => false,
};

/** By both Ward's flags and Deno. Without `item`, the question is about the whole kind. */
export function allows(kind: Kind, item?: string): boolean {
  // Deno lets a dry run write nowhere, since its overlay takes the writes.
  const isOverlaid = policy.view !== undefined &&
    (kind === "write" || (kind === "read" && policy.isWardActing));
  return flagsAllow(kind, item) && (isOverlaid || denoAllows(kind, item));
}

export function flagsAllow(kind: Kind, item?: string): boolean {
  const grant = policy.isWardActing || (policy.grants?.[kind] ?? true);
  if (typeof grant === "boolean") return grant;
  return item !== undefined && grant.some((granted) => COVERS[kind](granted, item));
}

/** What Ward's flags list for `kind`; nothing if they grant all of it or none. */
export function listed(kind: Kind): readonly string[] {
  const grant = policy.grants?.[kind];
  return Array.isArray(grant) ? grant : [];
}

/** Asking first is what keeps Deno from prompting. */
export function demand(kind: Kind, item?: string): void {
  if (!allows(kind, item)) throw refusal(kind, item);
}

/** For what a dry run has not allowed, and should never have got this far. */
export function refuseIfDry(what: string): void {
  if (!policy.isDry || policy.isWardActing) return;
  sandbox.dryRun?.hasNoDryForm(what);
  throw new Deno.errors.NotCapable(`${what} has no dry form`);
}

/** Worded as Deno's own are, so that `describeError` has one form to read. */
export function refusal(kind: Kind, item?: string, note?: string): Error {
  const resource = (item === undefined ? "" : ` to "${item}"`) + (note ? ` (${note})` : "");
  return new Deno.errors.NotCapable(
    `Requires ${kind} access${resource}, run again with the --allow-${kind} flag`,
  );
}

export function during<T>(state: "isWardActing" | "isChanging", action: () => T): T {
  const before = policy[state];
  policy[state] = true;
  try {
    return action();
  } finally {
    policy[state] = before;
  }
}

/** Runs one of the sandbox's own searches where it sees the most: on the main thread. */
export function onMainThread<A extends unknown[], R>(
  name: CallName,
  search: (...args: A) => R,
  ...args: A
): R {
  return policy.callMain ? policy.callMain(name, args) as R : search(...args);
}

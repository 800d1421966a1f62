/** What the confined threads and the main thread say to each other. Answers come through shared memory. */
import type { DryRunSettings } from "../dry_run/preparation.ts";
import type { Grants } from "./kinds.ts";

/** The first message that a confined thread gets. The sidecar has no `work`. */
export interface Briefing<Work> {
  /** Absent in a dry run without permission flags. */
  grants?: Grants;
  dryRun?: DryRunSettings;
  ignoredSignals: number;
  work?: Work;
}

export const CHANGING_CALLS = ["linkSync", "mkdirSync", "renameSync", "symlinkSync"] as const;
export const FILE_CALLS = [
  ...CHANGING_CALLS,
  "lstatSync",
  "readDirSync",
  "readFileSync",
  "readLinkSync",
  "readTextFileSync",
  "realPathSync",
  "statSync",
] as const;

/** The calls that the main thread makes on a confined thread's behalf. */
export const DENO_CALLS = [
  ...FILE_CALLS,
  "env.delete",
  "env.get",
  "env.set",
  "env.toObject",
  "kill",
  "permissions.querySync",
  "umask",
] as const;
export type CallName = typeof DENO_CALLS[number] | "follow" | "findProgram" | "runHelper";

export type Request =
  | { kind: "call"; name: CallName; args: unknown[] }
  /** Replaces the memory for answers. An answer that did not fit before is then given again. */
  | { kind: "memory"; memory: SharedArrayBuffer }
  | { kind: "sidecar"; message: unknown }
  | { kind: "close debugger port" }
  | { kind: "exit"; status: number; cause?: Deno.Signal };

/** The memory starts with one cell: zero while there is no answer, and then its size. */
export const HEADER_BYTES = 4;

export interface Outcome {
  result?: unknown;
  failure?: { name: string; message: string; code?: string };
}

/** The object that holds a function of `Deno`, such as `env.get`, and its key there. */
export function holderOf(name: string): [Record<string, (...args: never[]) => unknown>, string] {
  const [first, second] = name.split(".");
  return second ? [Reflect.get(Deno, first), second] : [Deno as never, first];
}

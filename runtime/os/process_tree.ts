/**
 * Finds and ends children together with their descendants. Children stay in Ward's process group, where they
 * have the terminal and Ctrl-C, so there is no group of their own to signal.
 */
import { sandbox } from "../base/sandbox.ts";
import { runHelper } from "./helper_programs.ts";
import { listProcesses } from "./process_table.ts";

export interface ProcessTree {
  /** Processes known to be running. */
  roots: readonly number[];
  /** What the roots were started with; see `withMark`. */
  mark: number;
}

/** A tree that still grows after this many rounds has members that Ward may not stop. */
const MAX_ROUNDS = 50;

/** The roots and all that descend from them, parents first. */
export function membersOf(trees: readonly ProcessTree[]): Set<number> {
  const marks = new Set<number | undefined>(trees.map((tree) => tree.mark));
  const members = new Set(trees.flatMap((tree) => tree.roots));
  const others = listProcesses().filter(({ pid }) => pid !== Deno.pid);
  for (const { pid, mark } of others) if (marks.has(mark)) members.add(pid);
  const childrenOf = Map.groupBy(others, (entry) => entry.parent);
  for (const pid of members) for (const child of childrenOf.get(pid) ?? []) members.add(child.pid);
  return members;
}

/** Members are frozen before any is killed, so that none can start another or react to a death. */
export function killTrees(trees: readonly ProcessTree[]): void {
  if (trees.length === 0 || !maySignalAnyProcess()) return;
  if (Deno.build.os === "windows") return killOnWindows(trees.flatMap((tree) => tree.roots));
  const frozen = new Set<number>();
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const found = membersOf(trees).difference(frozen);
    if (found.size === 0) break;
    signalEach(found, "SIGSTOP");
    for (const pid of found) frozen.add(pid);
  }
  signalEach([...frozen].reverse(), "SIGKILL");
}

/** Passes over processes that have gone or belong to another user. */
export function signalEach(pids: Iterable<number>, signal: Deno.Signal): void {
  if (!maySignalAnyProcess()) return;
  for (const pid of pids) {
    try {
      sandbox.asWard(() => Deno.kill(pid, signal));
    } catch {
      // See above.
    }
  }
}

function maySignalAnyProcess(): boolean {
  return sandbox.asWard(() => Deno.permissions.querySync({ name: "run" })).state === "granted";
}

function killOnWindows(roots: readonly number[]): void {
  if (roots.length > 0) runHelper("taskkill", roots);
}

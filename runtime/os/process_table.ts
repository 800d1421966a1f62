/** The machine's processes. Where Ward may not look at them, there are none. */
import { quietly } from "../base/errors.ts";
import { sandbox } from "../base/sandbox.ts";
import { runHelper } from "./helper_programs.ts";
import { markOf } from "./process_mark.ts";

export interface ProcessEntry {
  pid: number;
  parent: number;
  mark?: number;
}

export interface ProcessState {
  hasEnded: boolean;
  /** Bit N - 1 is set if it ignores signal N. */
  ignoredSignals: number;
}

/** Positions in /proc/PID/stat, counted from the field after the name. */
const Field = { State: 0, Parent: 1, Group: 2, ForegroundGroup: 5, IgnoredSignals: 30 } as const;

/** Ancestry does not change, so entries are reused, for less time than it takes process ids to come round. */
const REMEMBER_MS = 500;
const remembered = new Map<number, ProcessEntry>();
let forgetAt = 0;

export function listProcesses(): ProcessEntry[] {
  return quietly(() => Deno.build.os === "linux" ? sandbox.asWard(listFromProc) : listFromPs()) ?? [];
}

export function processState(pid: number): ProcessState {
  if (Deno.build.os !== "linux") {
    return { hasEnded: !listProcesses().some((entry) => entry.pid === pid), ignoredSignals: 0 };
  }
  const fields = statFields(pid);
  return {
    hasEnded: !fields || "ZX".includes(fields[Field.State]),
    ignoredSignals: Number(fields?.[Field.IgnoredSignals] ?? 0),
  };
}

/** Whether keys such as Ctrl-C signal the process. Where that cannot be seen, whether Ward has a terminal. */
export function isInTerminalForeground(pid: number): boolean {
  const fields = statFields(pid);
  return fields ? fields[Field.Group] === fields[Field.ForegroundGroup] : Deno.stderr.isTerminal();
}

function listFromProc(): ProcessEntry[] {
  if (performance.now() > forgetAt) {
    remembered.clear();
    forgetAt = performance.now() + REMEMBER_MS;
  }
  const entries: ProcessEntry[] = [];
  for (const { name } of Deno.readDirSync("/proc")) {
    const pid = Number(name);
    const entry = pid > 0 ? remembered.get(pid) ?? readEntry(pid) : undefined;
    if (!entry) continue;
    remembered.set(pid, entry);
    entries.push(entry);
  }
  return entries;
}

function readEntry(pid: number): ProcessEntry | undefined {
  const fields = statFields(pid);
  return fields && { pid, parent: Number(fields[Field.Parent]), mark: markOf(pid) };
}

function statFields(pid: number): string[] | undefined {
  const stat = quietly(() => sandbox.asWard(() => Deno.readTextFileSync(`/proc/${pid}/stat`)));
  // The name before them may itself hold spaces and brackets.
  return stat?.slice(stat.lastIndexOf(")") + 2).split(" ");
}

function listFromPs(): ProcessEntry[] {
  return [...runHelper("ps").matchAll(/(\d+) +(\d+)/g)].map(([, pid, parent]) => ({
    pid: Number(pid),
    parent: Number(parent),
  }));
}

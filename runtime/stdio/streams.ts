/** Each task's three standard streams: the process's own, until the task redirects them. */
import type { SyncWriter } from "../base/write_fully.ts";
import { realStdout } from "../deno/stdout_buffer.ts";
import { TaskLocal } from "../tasks/scopes.ts";
import type { Input } from "./input/buffered_input.ts";

export type OutputName = "stdout" | "stderr";

/** What `Deno.Command` takes for a stream; a number is a descriptor of this process. */
export type ChildStream = "inherit" | "null" | number;

/** Where a stream leads. It is closed when the last scope that holds it ends. */
export interface Target {
  /** For error messages: a path, or the name of a standard stream. */
  readonly name: string;
  isTerminal(): boolean;
  /** Call just before starting a child that is to share it. */
  forChild(): ChildStream;
  /** The process's own streams have none. */
  close?(): void;
}

export interface Sink extends Target, SyncWriter {
  /** Present if a write goes straight to a descriptor. */
  readonly fd?: number;
  /** The script gets what is written. */
  readonly isCapture?: boolean;
}

function realSink(name: OutputName, fd: number): Sink {
  return {
    name,
    fd,
    isTerminal: () => Deno[name].isTerminal(),
    forChild: () => fd,
    writeSync: (bytes) => (name === "stdout" ? realStdout : Deno.stderr).writeSync(bytes),
  };
}

const holders = new WeakMap<Target, number>();

function countHolders(target: Target | undefined, change: 1 | -1): void {
  if (!target?.close) return;
  const count = (holders.get(target) ?? 0) + change;
  holders.set(target, count);
  if (count === 0) target.close();
}

function stream<T extends Target | undefined>(initial: T): TaskLocal<T> {
  return new TaskLocal(initial, {
    retain: (target) => countHolders(target, 1),
    release: (target) => countHolders(target, -1),
  });
}

/** Each has scopes of its own, so the end of a redirection brings back only the streams that it changed. */
export const taskStreams = {
  /** Undefined for the real stdin, which is not set up until something reads it. */
  stdin: stream<Input | undefined>(undefined),
  stdout: stream(realSink("stdout", 1)),
  stderr: stream(realSink("stderr", 2)),
};

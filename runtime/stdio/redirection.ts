/** What the running task's streams mean for its children, and for code that adapts to a terminal. */
import { type ChildStream, taskStreams } from "./streams.ts";

export type { ChildStream };

export interface InheritedStreams {
  stdin: ChildStream;
  stdout: ChildStream;
  stderr: ChildStream;
}

/** Filled in once the script has read from the real stdin. */
export const realStdin: { giveBack?(): void } = {};

/**
 * Call in the host function itself, just before starting the child.
 * Read only the streams that the child inherits: preparing one may take work, or a permission.
 */
export function inheritedStreams(): InheritedStreams {
  const { stdin, stdout, stderr } = taskStreams.get();
  return {
    get stdin() {
      if (stdin) return stdin.forChild();
      realStdin.giveBack?.();
      return "inherit";
    },
    get stdout() {
      return inheritIfSame(stdout.forChild(), 1);
    },
    get stderr() {
      return inheritIfSame(stderr.forChild(), 2);
    },
  };
}

/** Whether the running task's stream leads to a terminal. */
export function isTerminal(name: keyof InheritedStreams): boolean {
  return (taskStreams.get()[name] ?? Deno.stdin).isTerminal();
}

function inheritIfSame(stream: ChildStream, fd: number): ChildStream {
  return stream === fd ? "inherit" : stream;
}

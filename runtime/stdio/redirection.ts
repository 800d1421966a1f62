/** What the running task's streams mean for its children, and for code that adapts to a terminal. */
import { type ChildStream, taskStreams } from "./streams.ts";

export type { ChildStream };

export interface InheritedStreams {
  stdin: ChildStream;
  stdout: ChildStream;
  stderr: ChildStream;
}

/**
 * Call in the host function itself, just before starting the child.
 * Read only the streams that the child inherits: preparing one may take work, or a permission.
 */
export function inheritedStreams(): InheritedStreams {
  const stdin = taskStreams.stdin.get();
  const [stdout, stderr] = [taskStreams.stdout.get(), taskStreams.stderr.get()];
  return {
    get stdin() {
      // Lines read ahead from the real stdin stay the script's: `ssh` in a loop over them must not eat them.
      return stdin?.forChild() ?? "inherit";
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
  return (taskStreams[name].get() ?? Deno.stdin).isTerminal();
}

function inheritIfSame(stream: ChildStream, fd: number): ChildStream {
  return stream === fd ? "inherit" : stream;
}

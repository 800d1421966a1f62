/** Where a child's streams go when it inherits them: the real ones, unless the task has redirected them. */

/** What `Deno.Command` takes for a stream; a number is a descriptor of this process. */
export type ChildStream = "inherit" | "null" | number;

export interface InheritedStreams {
  stdin: ChildStream;
  stdout: ChildStream;
  stderr: ChildStream;
}

/** Call in the host function itself, just before starting the child. */
export function inheritedStreams(): InheritedStreams {
  return { stdin: "inherit", stdout: "inherit", stderr: "inherit" };
}

/** Whether the running task's stream leads to a terminal. */
export function isTerminal(name: keyof InheritedStreams): boolean {
  return Deno[name].isTerminal();
}

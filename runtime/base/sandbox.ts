/**
 * What the rest of Ward may ask of the sandbox. Few need to: calls of `Deno.*` and `fetch` are judged anyway.
 * These defaults are for a run with every permission; the guard replaces them.
 */

export interface SandboxHooks {
  isActive: boolean;
  /**
   * Runs `action` for Ward's own needs, so that its synchronous `Deno.*` calls are not held to Ward's flags.
   * Deno's own flags still hold. It must not act on a path, a name or a process that the script has chosen.
   */
  asWard<T>(action: () => T): T;
  /** Runs a change to files, which may look at whatever it may write: the entries, not their content. */
  changing<Steps extends Generator>(start: () => Steps | void): Steps | void;
  /** For an open that goes round Deno: the path to use, or a refusal. */
  permittedPath(path: string, options: Deno.OpenOptions): string;
  /** For a connection that goes round Deno: throws unless the host and port of `url` are granted. */
  demandHost(url: URL): void;
  /** Whether Ward's flags let the script start `program`, and so look for it. */
  grantsProgram(program: string): boolean;
  /** For a start that goes round Deno: the program to start, or a refusal. */
  permittedProgram(program: string, options: Deno.CommandOptions): string;
  /** The path of some program that Ward's flags let this thread start, if they list any. */
  listedProgram(): string | undefined;
  /** Present on the threads that Ward's flags confine, for what only the main thread can do. */
  mainThread?: {
    /** By the time that this thread runs, Deno may have taken those signals over. */
    ignoredSignals: number;
    startSidecar(): Pick<Worker, "postMessage">;
    closeDebuggerPort(): void;
    runHelper(name: string, pids: readonly number[]): string;
    exit(status: number): never;
  };
}

export let sandbox: Readonly<SandboxHooks> = {
  isActive: false,
  asWard: (action) => action(),
  changing: (start) => start(),
  permittedPath: (path) => path,
  demandHost: () => {},
  grantsProgram: () => true,
  listedProgram: () => undefined,
  permittedProgram: (program) => program,
};

export function registerGuard(hooks: SandboxHooks): void {
  sandbox = hooks;
}

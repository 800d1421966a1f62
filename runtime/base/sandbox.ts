/**
 * What the rest of Ward may ask of the sandbox. Few need to: calls of `Deno.*` and `fetch` are judged anyway.
 * These defaults are for a run with every permission; the guard replaces them.
 */

/** Something that a dry run cannot do in its overlay. */
export interface Effect {
  verb: "run" | "send" | "clone" | "call";
  /** As the plan is to show it. */
  subject: string;
  /** The script goes on to use what comes of it. */
  needsAnswer: boolean;
}

/** Files need none of this, unless they are reached round `Deno.*`. */
export interface DryRunHooks {
  /** The user has let a request other than GET and HEAD be sent. */
  readonly hasAllowedRequest: boolean;
  /** Lists it, asks the user, or stops the run. False means: do not do it, and report a success. */
  allows(effect: Effect): boolean;
  /** Notes that a command which was skipped would have written to this file. */
  lacksOutput(path: string): void;
  /** Call when the script has failed. */
  explainFailure(): void;
  /** Stops the run. */
  hasNoDryForm(what: string): never;
  /** Stops the run unless this call of the C library changes nothing. */
  vetCall(name: string, args: readonly unknown[]): void;
  /** The real path to open in place of one from `permittedPath`. */
  streamPath(path: string, options: Deno.OpenOptions): string;
  /** Gives one open file the content of another without copying it. False unless both are regular. */
  sharesContent(source: object, target: object): boolean;
  mayRead(path: string): boolean;
  changeLinkOwner(path: string, uid: number, gid: number): void;
  /** Where a program can start in place of a directory of the overlay, which may not be on the disk. */
  startingPlace(directory: string): string;
  /** A private directory for a program to fill, which shows in the empty directory at `path`. */
  realDirectory(path: string): string;
}

export interface SandboxHooks {
  isActive: boolean;
  dryRun?: DryRunHooks;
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
    exit(status: number, cause?: Deno.Signal): never;
  };
}

export const sandbox: Readonly<SandboxHooks> = {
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
  Object.assign(sandbox, hooks);
}

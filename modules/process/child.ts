/** `ProcChild`: a command or pipeline that runs while the script goes on. */
import { type Argument, defineHandle, type HostResult, multiple } from "../../runtime/binding/mod.ts";
import { Inbox } from "../../runtime/stdio/input/mod.ts";
import { type Awaitable, beginWait, callAt, complete, type Completion } from "../../runtime/tasks/mod.ts";
import type { Runnable } from "./command.ts";
import { type Job, killJobs } from "./job/job.ts";
import type { Outcome } from "./job/plan.ts";
import type { Launch } from "./launch.ts";
import { CmdResult } from "./result.ts";
import { readSignal, signalNumber } from "./signal_names.ts";
import { ByteStream, LineStream, ProcStdin } from "./streams.ts";

type OutputName = "stdout" | "stderr";

export class ProcChild implements Awaitable {
  readonly #outputs: Partial<Record<OutputName, Inbox>> = {};
  readonly #waiters = new Set<() => void>();
  readonly #stdin?: ProcStdin;
  #untakenStdin?: ProcStdin;
  #result?: CmdResult;
  #isWaitedOut = false;
  #hasTimedOut = false;
  /** The statuses of deaths that the script has asked for. */
  readonly #codesAskedFor = new Set<number>();
  #stopTimer?: () => void;

  constructor(
    readonly job: Job,
    readonly runnable: Runnable,
    readonly launch: Launch,
  ) {
    const { stdin, stdout, stderr } = job.ends;
    this.#stdin = this.#untakenStdin = stdin && new ProcStdin(stdin);
    if (stdout) this.#outputs.stdout = new Inbox(stdout);
    if (stderr) this.#outputs.stderr = new Inbox(stderr);
    job.exited.then((statuses) => this.#end(statuses));
    if (runnable.isStrict) this.#startClock();
  }

  takeStdin(): HostResult {
    const stdin = this.#untakenStdin;
    this.#untakenStdin = undefined;
    return stdin ?? multiple(undefined, "not_piped");
  }

  stream(name: OutputName, mode: "lines" | "bytes"): HostResult {
    if (name === "stderr" && this.runnable.mergesStderr) return multiple(undefined, "merged");
    const inbox = this.#outputs[name];
    if (!inbox || inbox.isDiscarded) return multiple(undefined, "not_piped");
    if ((inbox.mode ??= mode) !== mode) return multiple(undefined, "mode_conflict");
    return mode === "lines" ? new LineStream(inbox) : new ByteStream(inbox);
  }

  /** SIGKILL cannot be passed on, so it goes to the descendants as well. */
  kill(signal: Deno.Signal): boolean {
    if (this.#isWaitedOut) return false;
    if (signal === "SIGKILL") killJobs([this.job]);
    const [failure] = this.job.signal(signal);
    if (failure) throw failure;
    this.#codesAskedFor.add(128 + signalNumber(signal));
    return true;
  }

  [beginWait](): Completion {
    return {
      what: `the command ${this.runnable.stages[0].argv[0]}`,
      ready: () => this.#result !== undefined,
      watch: (wake) => this.#watch(wake),
      take: () => this.#take(),
    };
  }

  #watch(wake: () => void): () => void {
    this.#untakenStdin?.close();
    this.#untakenStdin = undefined;
    this.#startClock();
    const stopReading = Object.values(this.#outputs).map((inbox) => inbox.readAhead());
    const waiter = () => wake();
    this.#waiters.add(waiter);
    return () => {
      this.#waiters.delete(waiter);
      for (const stopOne of stopReading) stopOne();
    };
  }

  #take(): CmdResult {
    this.#isWaitedOut = true;
    this.#untakenStdin = undefined;
    for (const inbox of Object.values(this.#outputs)) if (!inbox.mode) inbox.discard();
    const result = this.#result!;
    if (!this.#codesAskedFor.has(result.blamed.code)) result.raiseIfDue(false);
    return result;
  }

  #startClock(): void {
    const { timeoutMs } = this.runnable;
    if (timeoutMs && !this.#result) {
      this.#stopTimer ??= callAt(performance.now() + timeoutMs, () => this.#timeOut());
    }
  }

  #timeOut(): void {
    if (!this.job.isRunning) return;
    this.#hasTimedOut = true;
    this.job.timeOut(this.runnable.graceMs).then(() => this.#end(undefined));
  }

  #end(statuses: Outcome["statuses"]): void {
    if (this.#result) return;
    this.#result = new CmdResult(
      this.#hasTimedOut ? undefined : statuses,
      this.runnable,
      this.launch.heldOutput(),
    );
    this.#stopTimer?.();
    this.job.letGo();
    this.#stdin?.hangUp();
    // Reaching the end of a pipe closes it, whether or not the script ever looks.
    for (const inbox of Object.values(this.#outputs)) inbox.readAhead();
    for (const wake of this.#waiters) wake();
  }
}

defineHandle(ProcChild, {
  name: "ProcChild",
  methods: {
    pid: (child) => child.job.pids.at(-1),
    pids: (child) => child.job.pids,
    stdin: (child) => child.takeStdin(),
    stdout_lines: (child) => child.stream("stdout", "lines"),
    stderr_lines: (child) => child.stream("stderr", "lines"),
    stdout_bytes: (child) => child.stream("stdout", "bytes"),
    stderr_bytes: (child) => child.stream("stderr", "bytes"),
    kill: (child, signal: Argument) => child.kill(signal.isNil ? "SIGKILL" : readSignal(signal)),
    wait: (child) => complete(child[beginWait]()),
  },
});

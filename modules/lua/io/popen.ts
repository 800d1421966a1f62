/** The files that `io.popen` gives. */
import { concatBytes, errorCode, pause } from "../../../runtime/base/mod.ts";
import { canSuspend, type HostResult, type Steps } from "../../../runtime/binding/mod.ts";
import { canPoll, type Descriptor, openPipe, peekChildStatus } from "../../../runtime/os/mod.ts";
import { afterShutdown, atExit, blockUntil, run, windDown } from "../../../runtime/run/mod.ts";
import { Input } from "../../../runtime/stdio/input/mod.ts";
import { giveEventLoopATurn, settle } from "../../../runtime/tasks/mod.ts";
import { Job, killJobs, runShellLine, startShellLine, type Status } from "../../process/api.ts";
import { commandResults, osError } from "../results.ts";
import { Channel } from "./channel.ts";
import { quota } from "./descriptors.ts";
import { LuaFile, type Reader, readerOf } from "./file.ts";
import { WriteRecord } from "./lost_writes.ts";

/** How long, at exit, a command that nobody reads any more has to end by itself. */
const READER_GRACE_MS = 2000;
const POLL_MS = 2;

const running = new Set<CommandPipe>();
let startsThisTurn = 0;

export function* openCommand(line: string, writes: boolean): Steps<LuaFile> {
  // Until the event loop turns, each child that has ended keeps a descriptor.
  const needsTurn = startsThisTurn >= quota() / 2;
  if (needsTurn) yield* giveEventLoopATurn();
  const pipe = canPoll() && (canSuspend() || !needsTurn) ? openPipe() : undefined;
  if (!pipe) return writes ? new DeferredCommand(line) : yield* FinishedCommand.run(line);
  if (startsThisTurn++ === 0) setTimeout(() => startsThisTurn = 0);
  const [own, childs] = writes ? [pipe.writer, pipe.reader] : [pipe.reader, pipe.writer];
  let job: Job | undefined;
  try {
    job = yield* startShellLine(line, writes ? "stdin" : "stdout", childs.fd);
    return new CommandPipe(line, own, writes, job);
  } finally {
    childs.close();
    if (!job) own.close();
  }
}

class CommandPipe extends Channel {
  #status?: Status;

  constructor(line: string, descriptor: Descriptor, readonly writes: boolean, readonly job: Job) {
    super(line, descriptor, { read: !writes, write: writes });
    // Ward would end it at exit before it has read its input.
    job.letGo();
    running.add(this);
    job.exited.then(([status]) => {
      this.#status = status;
      running.delete(this);
      // What is left in the pipe moves to memory, so that a script which never closes it leaks nothing.
      if (this.input?.hasReachedEnd()) this.hangUp();
    });
  }

  override *close(): Steps<HostResult> {
    this.isClosed = true;
    this.hangUp();
    this.#status ??= yield* settle(`the command ${this.name}`, async (cancel) => {
      cancel.onabort = () => Job.stop([this.job], run.signal);
      return (await this.job.exited)[0];
    }, () => this.#blockUntilEnded());
    return commandResults(this.#status);
  }

  /** The command must not be left with half its input, unless a signal or a limit is ending the run. */
  async endAtExit(): Promise<void> {
    const deadline = performance.now() + (this.writes ? Infinity : READER_GRACE_MS);
    const isCutShort = () => run.signal || run.breach || performance.now() > deadline;
    // Stopped first, it cannot take the end of the pipe for the end of its input.
    if (!isCutShort()) this.hangUp();
    while (running.has(this) && !isCutShort()) await pause(POLL_MS);
    if (running.has(this)) await Job.stop([this.job], run.signal);
  }

  /** A command is free to stop reading, and its status tells whether that was a failure. */
  protected override noteFailure(error: unknown): void {
    if (errorCode(error) !== "EPIPE") super.noteFailure(error);
  }

  #blockUntilEnded(): Status {
    for (;;) {
      const status = peekChildStatus(this.job.pids[0]);
      if (status) return status;
      blockUntil(performance.now() + POLL_MS);
    }
  }
}

afterShutdown(() => running.forEach((command) => windDown(command.endAtExit())));
atExit(() => killJobs([...running].map(({ job }) => job)));

/** Where there can be no pipe, a command to read from runs to its end at once. */
class FinishedCommand extends LuaFile {
  static *run(line: string): Steps<FinishedCommand> {
    const { stdout, statuses } = yield* runShellLine(line, "piped");
    return new FinishedCommand(new Input(line, stdout!), statuses![0]);
  }

  constructor(readonly output: Input, readonly status: Status) {
    super(output.name);
  }

  override reader(): Reader {
    return readerOf(this.output);
  }

  write(): never {
    throw osError("EBADF");
  }

  close(): HostResult {
    this.isClosed = true;
    return commandResults(this.status);
  }
}

/** Where there can be no pipe, a command to write to starts when the file is closed. */
class DeferredCommand extends LuaFile {
  readonly #pieces: Uint8Array[] = [];
  readonly #record = new WriteRecord(`the command ${this.name}, whose file was never closed`);

  constructor(line: string) {
    super(line);
    this.#record.note(osError("EPIPE"));
  }

  write(bytes: Uint8Array): void {
    this.#pieces.push(bytes);
  }

  *close(): Steps<HostResult> {
    this.isClosed = true;
    this.#record.forget();
    return commandResults(
      (yield* runShellLine(this.name, "inherit", concatBytes(this.#pieces))).statuses![0],
    );
  }
}

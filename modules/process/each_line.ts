/** Hands a command's lines to the script as they arrive. */
import {
  canSuspend,
  invoke,
  LuaError,
  type LuaFunction,
  type Output,
  type Steps,
} from "../../runtime/binding/mod.ts";
import { run } from "../../runtime/run/mod.ts";
import { Inbox } from "../../runtime/stdio/input/mod.ts";
import { callAt, settle, until, type Wait } from "../../runtime/tasks/mod.ts";
import { runToEnd } from "./actions.ts";
import { FOR_STDOUT, splitLines } from "./answers.ts";
import type { Runnable } from "./command.ts";
import { LAST_OUTPUT_MS } from "./job/execute.ts";
import { Job } from "./job/job.ts";
import type { Outcome, Plan } from "./job/plan.ts";
import { type Launch, prepareLaunch } from "./launch.ts";
import { rewritten } from "./middleware.ts";
import { CmdResult } from "./result.ts";
import defer * as interactive from "./interactive.ts";
import defer * as stop from "./job/stop.ts";

const BATCH_LINES = 1000;
const NO_OUTPUT = { read: () => Promise.resolve(undefined), close() {} };

/** Gives the CmdResult, or nil if `fn` ended the command. */
export function* eachLine(given: Runnable, fn: LuaFunction): Steps<Output> {
  if (!canSuspend()) return yield* eachLineAfterwards(given, fn);
  const runnable = yield* rewritten(given);
  const { stages, timeoutMs, graceMs } = runnable;
  const launch = yield* prepareLaunch(stages, { ...FOR_STDOUT, timeoutMs, graceMs });
  const lines = start(launch);
  if (runnable.isInteractive) interactive.lendKeyboardTo(lines.job);
  let result: CmdResult;
  try {
    for (let batch: Uint8Array[]; (batch = yield* lines.nextBatch()).length > 0;) {
      if (!(yield* takesAll(fn, batch))) return yield* lines.cutShort();
    }
    result = new CmdResult(yield* lines.statuses(), runnable, launch.heldOutput());
  } catch (error) {
    if (error instanceof LuaError) yield* lines.cutShort();
    throw error;
  } finally {
    lines.close();
  }
  result.raiseIfDue(true);
  return result;
}

function start(launch: Launch): RunningLines {
  using _files = launch;
  return new RunningLines(launch.plan);
}

/** Where Lua cannot yield, the command runs on another thread, which answers once. */
function* eachLineAfterwards(runnable: Runnable, fn: LuaFunction): Steps<Output> {
  const { result, stdout } = yield* runToEnd(runnable, FOR_STDOUT);
  if (stdout && !(yield* takesAll(fn, splitLines(stdout)))) return undefined;
  result.raiseIfDue(true);
  return result;
}

/** In a host call of its own, since what `fn` returns is held until that call ends. */
function* takesAll(fn: LuaFunction, lines: readonly Uint8Array[]): Steps<boolean> {
  const [tookAll] = yield* invoke(() => feed(fn, lines));
  return tookAll === true;
}

function* feed(fn: LuaFunction, lines: readonly Uint8Array[]): Steps<boolean> {
  for (const line of lines) if ((yield* invoke(fn, [line]))[0] === false) return false;
  return true;
}

class RunningLines {
  readonly job: Job;
  readonly #inbox: Inbox;
  readonly #line: Wait;
  readonly #stopTimer?: () => void;
  readonly #givenUp = Promise.withResolvers<undefined>();
  #hasTimedOut = false;
  #isOver = false;

  constructor(plan: Plan) {
    this.job = new Job(plan);
    const inbox = this.#inbox = new Inbox(this.job.ends.stdout ?? NO_OUTPUT);
    inbox.mode = "lines";
    const ready = () => inbox.hasLine();
    const what = `the command ${plan.stages[0].argv[0]}`;
    this.#line = { what, isWork: true, ready, watch: (wake) => inbox.demand(ready, wake) };
    // A slow script must not make a command that has ended look as if it ran out of time.
    this.job.exited.then(() => inbox.readAhead());
    if (!plan.timeoutMs) return;
    this.#stopTimer = callAt(performance.now() + plan.timeoutMs, () => {
      if (this.job.isRunning || !inbox.hasEnded) this.#timeOut(plan.graceMs);
    });
  }

  /** The lines that have arrived; none at the end. */
  *nextBatch(): Steps<Uint8Array[]> {
    yield* until(this.#line);
    if (this.#inbox.failure) throw this.#inbox.failure;
    const batch: Uint8Array[] = [];
    for (let line; batch.length < BATCH_LINES && this.#inbox.hasLine() && (line = this.#inbox.takeLine());) {
      batch.push(line);
    }
    return batch;
  }

  *statuses(): Steps<Outcome["statuses"]> {
    const statuses = yield* settle(this.#line.what, async () => {
      const ended = await Promise.race([this.job.exited, this.#givenUp.promise]);
      return this.#hasTimedOut ? this.#givenUp.promise : ended;
    });
    this.#isOver = true;
    this.job.letGo();
    return statuses;
  }

  *cutShort(): Steps<undefined> {
    this.#inbox.discard();
    yield* settle(this.#line.what, () => Job.stop([this.job], run.signal ?? "SIGTERM"));
    return undefined;
  }

  close(): void {
    this.#stopTimer?.();
    // A child that is cleaning up may still write.
    this.#inbox.discard();
    const stopping = this.#isOver ? Promise.resolve() : Job.stop([this.job], run.signal);
    stopping.then(() => this.job.ends.stdout?.close());
  }

  async #timeOut(graceMs: number | undefined): Promise<void> {
    this.#hasTimedOut = true;
    this.#inbox.readAhead();
    await this.job.timeOut(graceMs);
    const hasEnded = () => this.#inbox.hasEnded;
    const drained = new Promise<void>((resolve) =>
      this.#inbox.demand(hasEnded, () => hasEnded() && resolve())
    );
    if (!hasEnded()) await stop.atMost(LAST_OUTPUT_MS, drained);
    this.job.ends.stdout?.close();
    this.#givenUp.resolve(undefined);
  }
}

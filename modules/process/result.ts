/** `CmdResult`, and the words for a command that failed. */
import { decodeLossy, hidePasswords } from "../../runtime/base/mod.ts";
import { defineHandle, NOTHING, PlainError, ScriptError } from "../../runtime/binding/mod.ts";
import { SIGNALS } from "../../runtime/run/mod.ts";
import type { Runnable } from "./command.ts";
import { describeStages } from "./command_line.ts";
import type { Outcome, Status } from "./job/plan.ts";

const TIMED_OUT: Status = { code: 124 };
/** Of a program that SIGPIPE killed, and of a shell that ran one. */
const LOST_READER = 128 + SIGNALS.PIPE;
export const SHOWN_OUTPUT_BYTES = 2000;
const SHOWN_OUTPUT_LINES = 10;

export class CmdResult {
  readonly last: Status;
  /** The indexes of the stages whose status counts and is not ok. The one to blame is last. */
  readonly #failedStages: number[] = [];

  /** There are no statuses after a timeout. `held` is the end of what quiet stages wrote. */
  constructor(
    readonly statuses: Outcome["statuses"],
    readonly runnable: Runnable,
    readonly held?: Uint8Array,
  ) {
    this.last = statuses?.at(-1) ?? TIMED_OUT;
    statuses?.forEach(({ code }, index) => this.#isFailure(code, index) && this.#failedStages.push(index));
    const isExcused = (index: number) => Number(runnable.stages[index].errexit === false);
    this.#failedStages.sort((a, b) => isExcused(b) - isExcused(a));
  }

  get ok(): boolean {
    return this.statuses !== undefined && this.#failedStages.length === 0;
  }

  /** That of the stage which failed, if any did. */
  get blamed(): Status {
    return this.statuses?.[this.#failedStages.at(-1) ?? -1] ?? this.last;
  }

  /** Raises for a failure, unless the script has chosen otherwise or neither `byDefault` nor strictness asks. */
  raiseIfDue(byDefault: boolean | undefined, stderr?: Uint8Array): void {
    if (this.ok) return;
    const { stages, settings, isStrict } = this.runnable;
    const failed = this.statuses ? this.#failedStages.map((index) => stages[index]) : stages;
    if (settings.errexit ?? failed.some(({ errexit }) => errexit ?? (isStrict || byDefault))) {
      throw new ScriptError(this.describeWithOutput(stderr));
    }
  }

  /** The command and its status. */
  describe(): string {
    return `${describeStages(this.runnable.stages)}: ${this.#ending}`;
  }

  describeWithOutput(stderr?: Uint8Array): string {
    const ends = [this.held, stderr].map((bytes) =>
      bytes ? decodeLossy(bytes.subarray(-SHOWN_OUTPUT_BYTES)).trimEnd() : ""
    );
    const lines = ends.filter(Boolean).join("\n").split("\n").slice(-SHOWN_OUTPUT_LINES);
    return [this.describe(), ...lines].join("\n").trimEnd();
  }

  #isFailure(code: number, index: number): boolean {
    const { stages, pipefail, isStrict } = this.runnable;
    const { okCodes = [0], errexit } = stages[index];
    if (okCodes.includes(code)) return false;
    if (index === stages.length - 1) return true;
    // As in a shell, `pipefail` by itself counts a stage that lost its reader.
    return code === LOST_READER ? pipefail && !isStrict : pipefail || errexit === true;
  }

  get #ending(): string {
    if (!this.statuses) return `timed out (status ${TIMED_OUT.code})`;
    const { code, signal } = this.blamed;
    if (this.ok) return `ended with status ${code}`;
    const stage = this.statuses.length > 1 ? `stage ${this.#failedStages.at(-1)! + 1} ` : "";
    return stage +
      (signal ? `was killed by signal ${signal} (status ${code})` : `failed with status ${code}`);
  }
}

defineHandle(CmdResult, {
  name: "CmdResult",
  display: (result) => hidePasswords(result.describe()),
  fields: {
    ok: (result) => result.ok,
    code: (result) => result.last.code,
    signal: (result) => result.last.signal,
    steps: (result) => result.statuses?.map(({ code }) => code) ?? [],
  },
  methods: {
    is_ok: (result) => result.ok,
    assert_ok(result, message) {
      const text = message.isNil ? "process failed" : decodeLossy(message.bytes());
      if (result.ok) return NOTHING;
      const { code, signal } = result.blamed;
      const status = `code=${code}, signal=${signal ? `Some(${signal})` : "None"}`;
      throw new PlainError(`${text} (${status}): ${result.describeWithOutput()}`);
    },
  },
});

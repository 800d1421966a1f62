/** `CmdResult`, and the words for a command that failed. */
import { decodeLossy } from "../../runtime/base/mod.ts";
import { defineHandle, HandleWithFields, NOTHING, PlainError } from "../../runtime/binding/mod.ts";
import type { Runnable } from "./command.ts";
import type { Outcome, Status } from "./job/plan.ts";

const TIMED_OUT: Status = { code: 124 };
const SHOWN_STDERR_BYTES = 2000;
const SHOWN_STDERR_LINES = 10;

export class CmdResult {
  readonly last: Status;
  /** The index of the last stage whose status counts and is not ok; -1 if there is none. */
  readonly #failedStage: number;

  /** There are no statuses after a timeout. */
  constructor(readonly statuses: Outcome["statuses"], { stages, settings }: Runnable) {
    this.last = statuses?.at(-1) ?? TIMED_OUT;
    this.#failedStage =
      statuses?.findLastIndex(({ code }, index) =>
        (settings.pipefail || index === stages.length - 1) && !(stages[index].okCodes ?? [0]).includes(code)
      ) ?? -1;
  }

  get ok(): boolean {
    return this.statuses !== undefined && this.#failedStage === -1;
  }

  /** For a result that is not ok: what went wrong with `command`, and the end of its stderr. */
  describeFailure(command: string, stderr: Uint8Array | undefined): string {
    const lines = decodeLossy(stderr?.subarray(-SHOWN_STDERR_BYTES) ?? new Uint8Array()).trimEnd().split(
      "\n",
    );
    return `${command}: ${this.#cause}\n${lines.slice(-SHOWN_STDERR_LINES).join("\n")}`.trimEnd();
  }

  withOutput({ stdout, stderr }: Outcome): CmdResult | HandleWithFields {
    return stdout ? new HandleWithFields(this, { stdout, stderr }) : this;
  }

  get #cause(): string {
    if (!this.statuses) return `timed out (status ${TIMED_OUT.code})`;
    const { code, signal } = this.statuses[this.#failedStage];
    const stage = this.statuses.length > 1 ? `stage ${this.#failedStage + 1} ` : "";
    return stage +
      (signal ? `was killed by signal ${signal} (status ${code})` : `failed with status ${code}`);
  }
}

defineHandle(CmdResult, {
  name: "CmdResult",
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
      const { code, signal } = result.last;
      throw new PlainError(`${text} (code=${code}, signal=${signal ? `Some(${signal})` : "None"})`);
    },
  },
});

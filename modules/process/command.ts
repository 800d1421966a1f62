/** Commands and pipelines as scripts build them: immutable descriptions that start nothing. */
import type { LuaFunction } from "../../runtime/binding/mod.ts";
import { defaults } from "./defaults.ts";
import { GRACE_MS } from "./job/job.ts";

export type Input = { data: Uint8Array } | { file: string } | "null";

export interface OutputFile {
  readonly file: string;
  readonly append: boolean;
}

export interface Stage {
  readonly argv: readonly string[];
  /** As the script wrote it. */
  readonly cwd?: string;
  /** Undefined hides a variable. */
  readonly env?: ReadonlyMap<string, string | undefined>;
  readonly input?: Input;
  readonly stdout?: OutputFile;
  readonly stderr?: OutputFile | "stdout";
  /** What would be shown is held back. */
  readonly isQuiet?: boolean;
  readonly okCodes?: readonly number[];
  readonly middleware?: readonly LuaFunction[];
  /** Zero is the script's choice of no timeout. */
  readonly timeoutMs?: number;
  readonly graceMs?: number;
  /** Made or run by `ward.script`. */
  readonly isStrict?: boolean;
  /** The script's choice of whether its failure raises. */
  readonly errexit?: boolean;
  readonly isInteractive?: boolean;
  /** The script has declared that it changes nothing. */
  readonly isReadOnly?: boolean;
  readonly onStart?: () => void;
}

export interface Settings {
  readonly pipefail: boolean;
  /** The script's choice for a whole pipeline, over those of its stages. */
  readonly errexit?: boolean;
  /** `pipefail` is the script's choice for this very pipeline, which being strict does not undo. */
  readonly hasChosenPipefail?: boolean;
  /** Zero is the script's choice of no timeout. */
  readonly timeoutMs?: number;
  /** From `shell_defaults`, when this was built. */
  readonly defaultTimeoutMs?: number;
}

export abstract class Runnable {
  constructor(readonly stages: readonly Stage[], readonly settings: Settings) {}

  /** A default counts only where the script has made no choice at all. */
  get timeoutMs(): number | undefined {
    if (this.settings.timeoutMs) return this.settings.timeoutMs;
    const chosen = [this.settings, ...this.stages].flatMap(({ timeoutMs }) => timeoutMs ?? []);
    if (chosen.length === 0) return this.settings.defaultTimeoutMs;
    return chosen.filter((ms) => ms > 0).sort((a, b) => a - b)[0];
  }

  get graceMs(): number | undefined {
    const chosen = this.stages.flatMap(({ graceMs }) => graceMs ?? []);
    return chosen.length > 0 ? Math.max(...chosen) : this.isStrict ? GRACE_MS : undefined;
  }

  get isStrict(): boolean {
    return this.stages.some((stage) => stage.isStrict);
  }

  get isInteractive(): boolean {
    return this.stages.some((stage) => stage.isInteractive);
  }

  get mergesStderr(): boolean {
    return this.stages.at(-1)!.stderr === "stdout";
  }

  get pipefail(): boolean {
    return this.settings.pipefail || (this.isStrict && !this.settings.hasChosenPipefail);
  }

  strict(): Runnable {
    return this.withEachStage(() => ({ isStrict: true }));
  }

  pipe(next: Runnable): Pipeline {
    const joined = [this, next].filter((side) => side instanceof Pipeline).map((side) => side.settings);
    const [left, right] = [this.settings, next.settings];
    return new Pipeline([...this.#stagesToJoin(), ...next.#stagesToJoin()], {
      pipefail: joined.length > 0 ? joined.some((settings) => settings.pipefail) : defaults.pipefail,
      timeoutMs: left.timeoutMs || (right.timeoutMs ?? left.timeoutMs),
      defaultTimeoutMs: defaults.timeoutMs ?? left.defaultTimeoutMs ?? right.defaultTimeoutMs,
    });
  }

  abstract withEachStage(change: (stage: Stage, index: number) => Partial<Stage>): Runnable;

  /** A pipeline's `errexit` goes on holding for its stages, and for no others. */
  #stagesToJoin(): readonly Stage[] {
    const { errexit } = this.settings;
    const last = this.stages.length - 1;
    return this.stages.map((stage, index) =>
      errexit === false || (errexit && (this.pipefail || index === last)) ? { ...stage, errexit } : stage
    );
  }
}

export class Cmd extends Runnable {
  static of(argv: readonly string[]): Cmd {
    return new Cmd([{ argv }], { pipefail: false, defaultTimeoutMs: defaults.timeoutMs });
  }

  get stage(): Stage {
    return this.stages[0];
  }

  with(changes: Partial<Stage>): Cmd {
    return new Cmd([{ ...this.stage, ...changes }], this.settings);
  }

  extended(words: readonly string[]): Cmd {
    return this.with({ argv: [...this.stage.argv, ...words] });
  }

  withEachStage(change: (stage: Stage, index: number) => Partial<Stage>): Cmd {
    return this.with(change(this.stage, 0));
  }
}

export class Pipeline extends Runnable {
  with(changes: Partial<Settings>): Pipeline {
    return new Pipeline(this.stages, { ...this.settings, ...changes });
  }

  withEachStage(change: (stage: Stage, index: number) => Partial<Stage>): Pipeline {
    return new Pipeline(this.stages.map((stage, i) => ({ ...stage, ...change(stage, i) })), this.settings);
  }
}

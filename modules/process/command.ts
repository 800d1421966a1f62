/** Commands and pipelines as scripts build them: immutable descriptions that start nothing. */
import type { LuaFunction } from "../../runtime/binding/mod.ts";
import { defaults } from "./defaults.ts";

export type Input = { data: Uint8Array } | { file: string } | "null";

export interface Stage {
  readonly argv: readonly string[];
  /** As the script wrote it. */
  readonly cwd?: string;
  /** Undefined hides a variable. */
  readonly env?: ReadonlyMap<string, string | undefined>;
  readonly input?: Input;
  readonly mergesStderr?: boolean;
  readonly okCodes?: readonly number[];
  readonly middleware?: readonly LuaFunction[];
  /** Zero is the script's choice of no timeout. */
  readonly timeoutMs?: number;
}

export interface Settings {
  readonly pipefail: boolean;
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

  pipe(next: Runnable): Pipeline {
    const joined = [this, next].filter((side) => side instanceof Pipeline).map((side) => side.settings);
    const [left, right] = [this.settings, next.settings];
    return new Pipeline([...this.stages, ...next.stages], {
      pipefail: joined.length > 0 ? joined.some((settings) => settings.pipefail) : defaults.pipefail,
      timeoutMs: left.timeoutMs || (right.timeoutMs ?? left.timeoutMs),
      defaultTimeoutMs: defaults.timeoutMs ?? left.defaultTimeoutMs ?? right.defaultTimeoutMs,
    });
  }

  abstract withEachStage(change: (stage: Stage) => Partial<Stage>): Runnable;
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

  withEachStage(change: (stage: Stage) => Partial<Stage>): Cmd {
    return this.with(change(this.stage));
  }
}

export class Pipeline extends Runnable {
  with(changes: Partial<Settings>): Pipeline {
    return new Pipeline(this.stages, { ...this.settings, ...changes });
  }

  withEachStage(change: (stage: Stage) => Partial<Stage>): Pipeline {
    return new Pipeline(this.stages.map((stage) => ({ ...stage, ...change(stage) })), this.settings);
  }
}

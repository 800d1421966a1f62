/** A write that has failed stays on record until `flush` or `close` has said so. If neither does, the exit will. */
import { afterShutdown, requestStop, run, windDown } from "../../../runtime/run/mod.ts";
import { writeDiagnostic } from "../../../runtime/stdio/mod.ts";
import { Task } from "../../../runtime/tasks/mod.ts";
import { failureOf } from "../results.ts";
import { writeHeld } from "./held_writes.ts";

const unreported = new Set<WriteRecord>();

export class WriteRecord {
  #failure?: unknown;

  constructor(readonly name: string) {}

  get hasFailed(): boolean {
    return this.#failure !== undefined;
  }

  /** Throws what is no failure of the OS. */
  note(error: unknown): void {
    failureOf(error);
    this.#failure ??= error;
    unreported.add(this);
  }

  /** Throws the failure, if any, and keeps it. */
  check(): void {
    if (this.#failure) throw this.#failure;
  }

  /** Throws the failure, if any, for the last time. */
  report(): void {
    const failure = this.#failure;
    this.forget();
    if (failure) throw failure;
  }

  forget(): void {
    this.#failure = undefined;
    unreported.delete(this);
  }

  describe(): string {
    return `cannot write to ${this.name}: ${failureOf(this.#failure).text}`;
  }
}

afterShutdown(() => {
  writeHeld();
  for (const record of unreported) writeDiagnostic(`ward: ${record.describe()}`);
  if (unreported.size === 0 || run.request?.code) return;
  // Only a task can choose the exit status.
  // deno-lint-ignore require-yield
  const failing = new Task(function* () {
    requestStop(1);
  }, { scopes: run.scopes, shared: true, urgent: true });
  windDown(failing.ended());
});

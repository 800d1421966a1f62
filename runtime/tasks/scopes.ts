/** State that belongs to a task, is inherited on spawn, and unwinds on error and cancellation. */
import { ScriptError } from "../base/errors.ts";
import type { Steps } from "../engine/steps.ts";

export interface Sharing<T> {
  /** What a new task gets in place of `value`. By default it shares it. */
  inherit?(value: T): T;
  /** One more task, or one more scope of a task, holds `value`. */
  retain?(value: T): void;
  release?(value: T): void;
}

let active: Scopes | undefined;

/** Makes `scopes` the ones that `TaskLocal`s use, and returns the previous ones. */
export function activateScopes(scopes: Scopes | undefined): Scopes | undefined {
  const previous = active;
  active = scopes;
  return previous;
}

function activeScopes(): Scopes {
  // Falling back on a default here would run a command in the wrong directory.
  if (!active) throw new Error("internal error: task state was used outside a task");
  return active;
}

/** A value of which each task has its own. Read it in the host function itself, not after an `await`. */
export class TaskLocal<T> {
  constructor(readonly initial: T, readonly sharing: Sharing<T> = {}) {}

  get(): T {
    return activeScopes().get(this);
  }

  /** Changes the value until the innermost scope of this same local closes, else for the rest of the task. */
  set(value: T): void {
    const scopes = activeScopes();
    this.sharing.retain?.(value);
    scopes.replace(this, value);
  }

  /** Changes the value until the guard closes or the task ends. */
  open(value: T): Guard {
    return activeScopes().open(this, value);
  }

  /** Changes the value while `body` runs. Guards that `body` leaves open are closed with it. */
  *within<R>(value: T, body: () => Steps<R>): Steps<R> {
    const guard = this.open(value);
    try {
      return yield* body();
    } finally {
      guard.owner.unwindTo(guard);
    }
  }
}

/** An open scope. */
export class Guard {
  isOpen = true;

  constructor(readonly owner: Scopes, readonly local: TaskLocal<unknown>, readonly outerValue: unknown) {}

  /** Brings the outer value back. Does nothing the second time. */
  close(): void {
    if (this.#mayEnd()) this.owner.unwindTo(this);
  }

  /** Ends the scope but keeps its value. */
  preserve(): void {
    if (!this.#mayEnd()) return;
    this.owner.guards.pop();
    this.isOpen = false;
    releaseValue(this.local, this.outerValue);
  }

  #mayEnd(): boolean {
    if (!this.isOpen) return false;
    if (this.owner !== active) throw new ScriptError("this scope belongs to another task");
    if (this.owner.guards.at(-1) !== this) {
      throw new ScriptError("scope closed out of order: a newer one is still open");
    }
    return true;
  }
}

/** One task's values and open guards. */
export class Scopes {
  readonly guards: Guard[] = [];
  readonly #values = new Map<TaskLocal<unknown>, unknown>();

  get<T>(local: TaskLocal<T>): T {
    return this.#values.has(local) ? this.#values.get(local) as T : local.initial;
  }

  replace<T>(local: TaskLocal<T>, value: T): void {
    const previous = this.get(local);
    this.#values.set(local, value);
    releaseValue(local, previous);
  }

  open<T>(local: TaskLocal<T>, value: T): Guard {
    const guard = new Guard(this, local, this.get(local));
    local.sharing.retain?.(value);
    this.#values.set(local, value);
    this.guards.push(guard);
    return guard;
  }

  /** Closes `guard` and every newer one; without it, all. */
  unwindTo(guard: Guard | undefined = this.guards[0]): void {
    while (guard?.isOpen) {
      const newest = this.guards.pop()!;
      newest.isOpen = false;
      this.replace(newest.local, newest.outerValue);
    }
  }

  /** A copy for a new task, of the values in force or of those beneath every open guard. */
  fork(depth: "innermost" | "outermost" = "innermost"): Scopes {
    const values = new Map(this.#values);
    if (depth === "outermost") {
      for (const guard of this.guards.toReversed()) values.set(guard.local, guard.outerValue);
    }
    const copy = new Scopes();
    for (const [local, value] of values) {
      if (value === local.initial) continue;
      const inherited = local.sharing.inherit ? local.sharing.inherit(value) : value;
      local.sharing.retain?.(inherited);
      copy.#values.set(local, inherited);
    }
    return copy;
  }

  dispose(): void {
    this.unwindTo();
    for (const [local, value] of this.#values) releaseValue(local, value);
    this.#values.clear();
  }
}

/** The initial value is never retained, so it is never released. */
function releaseValue<T>(local: TaskLocal<T>, value: T): void {
  if (value !== local.initial) local.sharing.release?.(value);
}

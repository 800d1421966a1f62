/** Shell variables: a stack of contexts over an environment. It knows neither Lua nor the OS. */

export type Scope = "global" | "local" | "volatile";
export type ContextKind = "regular" | "volatile";

/** A function gives a value that is worked out on each reading. */
export type VariableValue = string | readonly string[] | (() => string);

export interface Variable {
  /** In the letter case it was written in. */
  readonly name: string;
  readonly value: VariableValue;
  readonly exported: boolean;
  readonly readonly: boolean;
}

/** What lies beneath the contexts. */
export interface Environment {
  readonly isWindows: boolean;
  get(name: string): string | undefined;
  entries(): Iterable<[string, string]>;
  /** An assignment to `name` counts only while this stays the same, so the environment can take a name back. */
  era(name: string): unknown;
}

export interface Attributes {
  scope?: Scope;
  exported?: boolean;
  readonly?: boolean;
}

/** Without a variable, it hides the name. */
interface Slot {
  readonly name: string;
  readonly variable?: Variable;
  readonly era: unknown;
}

interface Context {
  readonly kind: ContextKind;
  readonly slots: Map<string, Slot>;
  parameters: readonly string[];
  readonly below?: Context;
}

/** The value as one string. */
export function textOf({ value }: Variable): string {
  return typeof value === "string" ? value : typeof value === "function" ? value() : value.join(":");
}

/** One stack of contexts. To pop a context, go back to the set that `push` was called on. */
export class VariableSet {
  readonly #top: Context;

  private constructor(readonly environment: Environment, top: Context) {
    this.#top = top;
  }

  static over(environment: Environment, parameters: readonly string[]): VariableSet {
    return new VariableSet(environment, { kind: "regular", slots: new Map(), parameters });
  }

  /** A set with one more context, which shares all the others with this one. */
  push(kind: ContextKind, parameters: readonly string[] = []): VariableSet {
    return new VariableSet(this.environment, { kind, slots: new Map(), parameters, below: this.#top });
  }

  /** A set that shares the base with this one and has copies of the other contexts. */
  fork(): VariableSet {
    const copyOnto = (below: Context, context: Context) => ({
      ...context,
      slots: new Map(context.slots),
      below,
    });
    return new VariableSet(this.environment, this.#contexts.reduce(copyOnto));
  }

  get topKind(): ContextKind {
    return this.#top.kind;
  }

  get parameters(): readonly string[] {
    return this.#contexts[this.#topRegular].parameters;
  }

  set parameters(parameters: readonly string[]) {
    this.#contexts[this.#topRegular].parameters = parameters;
  }

  get(name: string, scope: Scope = "global"): Variable | undefined {
    const slot = this.#visibleSlot(name, scope);
    if (slot || scope !== "global") return slot?.variable;
    const value = this.environment.get(name);
    if (value !== undefined) return inherited(name, value);
    return this.environment.isWindows && this.#key(name) === "HOME" ? this.#homeFromProfile() : undefined;
  }

  list(scope: Scope = "global"): Variable[] {
    const visible = new Map<string, Variable | undefined>();
    if (scope === "global") {
      for (const [name, value] of this.environment.entries()) {
        visible.set(this.#key(name), inherited(name, value));
      }
    }
    for (const [key, slot] of this.#visibleSlots(scope)) visible.set(key, slot.variable);
    return [...visible.values()].filter((variable) => variable !== undefined);
  }

  /** How a child's environment differs from the one beneath: undefined hides a name. */
  exportedChanges(): Map<string, string | undefined> {
    const changes = new Map<string, string | undefined>();
    for (const { name, variable } of this.#visibleSlots("global").values()) {
      changes.set(name, variable?.exported ? textOf(variable) : undefined);
    }
    return changes;
  }

  /** True if a context, rather than the environment, decides the value. */
  isAssigned(name: string): boolean {
    return this.#visibleSlot(name, "global") !== undefined;
  }

  /** True if a context in `scope` holds a read-only variable of this name. */
  isReadonly(name: string, scope: Scope = "global"): boolean {
    return this.#inScope(scope).some((context) => this.#slot(context, name)?.variable?.readonly);
  }

  /** False, with nothing changed, for a read-only variable. The volatile scope needs a volatile top. */
  set(
    name: string,
    value: VariableValue,
    { scope = "global", exported, readonly = false }: Attributes = {},
  ): boolean {
    if (this.isReadonly(name)) return false;
    const target = this.#target(name, scope);
    const passed = this.#contexts.slice(scope === "volatile" ? 0 : target);
    const old = passed.map((context) => this.#slot(context, name)).findLast((slot) => slot?.variable)
      ?.variable;
    for (const context of this.#contexts.slice(target + 1)) context.slots.delete(this.#key(name));
    this.#store(target, name, { name, value, exported: exported ?? old?.exported ?? true, readonly });
    return true;
  }

  /** False, with nothing changed, for a read-only variable. */
  unset(name: string, scope: Scope = "global"): boolean {
    if (this.isReadonly(name, scope)) return false;
    for (const context of this.#inScope(scope)) {
      if (this.#slot(context, name)?.variable) context.slots.delete(this.#key(name));
    }
    if (scope === "global") this.#store(0, name, undefined);
    return true;
  }

  /** Hides the name for as long as the top context lasts. False for a read-only variable. */
  hide(name: string): boolean {
    if (this.isReadonly(name)) return false;
    this.#store(this.#contexts.length - 1, name, undefined);
    return true;
  }

  /** Drops every assignment and hiding, except read-only variables. */
  clear(): void {
    for (const { slots } of this.#contexts) {
      for (const [key, { variable }] of slots) if (!variable?.readonly) slots.delete(key);
    }
  }

  /** The base comes first. */
  get #contexts(): Context[] {
    const contexts = [this.#top];
    for (let below = this.#top.below; below; below = below.below) contexts.push(below);
    return contexts.reverse();
  }

  get #topRegular(): number {
    return this.#contexts.findLastIndex(({ kind }) => kind === "regular");
  }

  #inScope(scope: Scope): readonly Context[] {
    if (scope === "global") return this.#contexts;
    return this.#contexts.slice(this.#topRegular + (scope === "local" ? 0 : 1));
  }

  #target(name: string, scope: Scope): number {
    if (scope === "volatile") return this.#contexts.length - 1;
    if (scope === "local") return this.#topRegular;
    const holds = (context: Context) => context.kind === "regular" && this.#slot(context, name);
    return Math.max(this.#contexts.findLastIndex(holds), 0);
  }

  #key(name: string): string {
    return this.environment.isWindows ? name.toUpperCase() : name;
  }

  #slot(context: Context, name: string): Slot | undefined {
    const slot = context.slots.get(this.#key(name));
    return slot && this.#isCurrent(slot) ? slot : undefined;
  }

  #isCurrent({ name, era }: Slot): boolean {
    return era === this.environment.era(name);
  }

  #store(index: number, name: string, variable: Variable | undefined): void {
    this.#contexts[index].slots.set(this.#key(name), { name, variable, era: this.environment.era(name) });
  }

  #visibleSlot(name: string, scope: Scope): Slot | undefined {
    const context = this.#inScope(scope).findLast((context) => this.#slot(context, name));
    return context && this.#slot(context, name);
  }

  #visibleSlots(scope: Scope): Map<string, Slot> {
    const visible = new Map<string, Slot>();
    for (const { slots } of this.#inScope(scope)) {
      for (const [key, slot] of slots) if (this.#isCurrent(slot)) visible.set(key, slot);
    }
    return visible;
  }

  #homeFromProfile(): Variable | undefined {
    const profile = this.get("USERPROFILE");
    return profile && { name: "HOME", value: profile.value, exported: false, readonly: false };
  }
}

function inherited(name: string, value: string): Variable {
  return { name, value, exported: true, readonly: false };
}

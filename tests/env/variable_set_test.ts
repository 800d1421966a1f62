import assert from "node:assert/strict";
import * as fc from "fast-check";
import { expand } from "../../modules/env/expand.ts";
import { type ContextKind, type Scope, textOf, VariableSet } from "../../runtime/environment/variable_set.ts";

function setOver(inherited: Record<string, string>, isWindows = false): VariableSet {
  return VariableSet.over({
    isWindows,
    get: (name) => inherited[isWindows ? name.toUpperCase() : name],
    entries: () => Object.entries(inherited),
    era: () => undefined,
  }, []);
}

interface Binding {
  name: string;
  level: number;
  /** Null hides the name. */
  value: string | null;
  exported: boolean;
  readonly: boolean;
}

/** One flat list of bindings, each marked with the level of its context. The environment is level -1. */
class Model {
  kinds: ContextKind[] = ["regular"];
  bindings: Binding[] = [{ name: "A", level: -1, value: "inherited", exported: true, readonly: false }];

  get top(): number {
    return this.kinds.length - 1;
  }

  floor(scope: Scope): number {
    return scope === "global" ? -1 : this.kinds.lastIndexOf("regular") + (scope === "local" ? 0 : 1);
  }

  /** Topmost first. */
  from(level: number, name: string): Binding[] {
    return this.bindings.filter((b) => b.name === name && b.level >= level).sort((a, b) => b.level - a.level);
  }

  drop(doomed: Binding[]): void {
    this.bindings = this.bindings.filter((binding) => !doomed.includes(binding));
  }

  bind(name: string, level: number, value: string | null, exported = false, readonly = false): true {
    this.drop(this.from(level, name).filter((b) => value !== null || b.level === level));
    this.bindings.push({ name, level, value, exported, readonly });
    return true;
  }

  set(name: string, value: string, scope: Scope, exported: boolean | undefined, readonly: boolean): boolean {
    const all = this.from(-1, name);
    if (all.some((b) => b.readonly)) return false;
    const level = {
      global: all.find((b) => this.kinds[b.level] === "regular")?.level ?? 0,
      local: this.floor("local"),
      volatile: this.top,
    }[scope];
    const old = all.find((b) => b.value !== null && (scope === "volatile" || b.level >= level));
    return this.bind(name, level, value, exported ?? old?.exported ?? true, readonly);
  }

  unset(name: string, scope: Scope): boolean {
    const doomed = this.from(Math.max(this.floor(scope), 0), name).filter((b) => b.value !== null);
    if (doomed.some((b) => b.readonly)) return false;
    this.drop(doomed);
    return scope !== "global" || this.bind(name, 0, null);
  }

  get(name: string, scope: Scope): object | undefined {
    const [found] = this.from(this.floor(scope), name);
    if (!found || found.value === null) return undefined;
    return { name, value: found.value, exported: found.exported, readonly: found.readonly };
  }
}

const NAMES = ["A", "B"];
const SCOPES: Scope[] = ["global", "local", "volatile"];

const step = fc.record({
  action: fc.constantFrom("push", "push", "pop", "set", "set", "set", "unset", "hide", "clear"),
  kind: fc.constantFrom<ContextKind>("regular", "volatile"),
  name: fc.constantFrom(...NAMES),
  scope: fc.constantFrom(...SCOPES),
  exported: fc.constantFrom(undefined, true, false),
  readonly: fc.integer({ min: 0, max: 11 }).map((n) => n === 5),
});

Deno.test("a variable set agrees with a flat model over random pushes, pops, sets and unsets", () => {
  const property = fc.property(fc.array(step, { maxLength: 40, size: "max" }), (steps) => {
    const model = new Model();
    const stack = [setOver({ A: "inherited" })];
    for (const [i, { action, kind, name, scope, exported, readonly }] of steps.entries()) {
      const set = stack.at(-1)!;
      const isVolatile = model.kinds.at(-1) === "volatile";
      if (action === "push") {
        stack.push(set.push(kind));
        model.kinds.push(kind);
      } else if (action === "pop" && model.top > 0) {
        stack.pop();
        model.drop(model.bindings.filter(({ level }) => level === model.top));
        model.kinds.pop();
      } else if (action === "set" && (scope !== "volatile" || isVolatile)) {
        const expected = model.set(name, `v${i}`, scope, exported, readonly);
        assert.equal(set.set(name, `v${i}`, { scope, exported, readonly }), expected);
      } else if (action === "unset") {
        assert.equal(set.unset(name, scope), model.unset(name, scope));
      } else if (action === "hide" && isVolatile) {
        const isFree = !model.from(0, name).some((b) => b.readonly);
        assert.equal(set.hide(name), isFree && model.bind(name, model.top, null));
      } else if (action === "clear") {
        set.clear();
        model.drop(model.bindings.filter((b) => b.level >= 0 && !b.readonly));
      }
      assertAgree(stack.at(-1)!, model);
    }
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});

function assertAgree(set: VariableSet, model: Model): void {
  for (const scope of SCOPES) {
    const expected = NAMES.map((name) => model.get(name, scope));
    assert.deepEqual(NAMES.map((name) => set.get(name, scope)), expected);
    assert.deepEqual(new Set(set.list(scope)), new Set(expected.filter(Boolean)));
  }
  const child = new Map([["A", "inherited"], ...set.exportedChanges()]);
  for (const name of NAMES) {
    const [visible] = model.from(-1, name);
    assert.equal(child.get(name), visible?.exported ? visible.value : undefined);
  }
}

Deno.test("on Windows names match in any case and keep their own, and HOME falls back on USERPROFILE", () => {
  const set = setOver({ PATH: "old", USERPROFILE: "C:\\me" }, true);
  set.set("Path", "new");
  assert.equal(set.get("pAtH")?.value, "new");
  assert.deepEqual(set.list().map(({ name }) => name), ["Path", "USERPROFILE"]);
  assert.equal(textOf(set.get("home")!), "C:\\me");
  set.unset("PATH");
  assert.equal(set.get("Path"), undefined);
  assert.equal(setOver({ USERPROFILE: "C:\\me" }).get("HOME"), undefined);
});

Deno.test("on Windows expand knows %NAME%", () => {
  const values: Record<string, string> = { A: "a", "P(x86)": "p" };
  const expanded = (text: string) =>
    new TextDecoder().decode(expand(new TextEncoder().encode(text), (name) => values[name], true));
  assert.equal(expanded("%A%\\%P(x86)% $A 5% or 6%, %20%A"), "a\\p a 5% or 6%, %20%A");
  assert.throws(() => expanded("%B%"), /B is not set/);
});

/** `ward.env` */
import { decodeLossy } from "../../runtime/base/mod.ts";
import {
  Argument,
  defineGuard,
  display,
  GuardHandle,
  type HostResult,
  invoke,
  type ModuleDefinition,
  Multiple,
  multiple,
  NOTHING,
  ScriptError,
  type Steps,
} from "../../runtime/binding/mod.ts";
import {
  type ContextKind,
  isValidName,
  type Scope,
  taskVariables,
  textOf,
  variable,
  type VariableSet,
} from "../../runtime/environment/mod.ts";
import { logOwn } from "../../runtime/stdio/mod.ts";
import { hostname } from "../host/api.ts";
import defer * as expansion from "./expand.ts";
import defer * as search from "./which.ts";
import defer * as shell from "./shell.ts";

const SCOPES: readonly Scope[] = ["global", "local", "volatile"];
const KINDS: readonly ContextKind[] = ["regular", "volatile"];
const READONLY = multiple(false, "readonly");

class ContextGuard extends GuardHandle {}
defineGuard(ContextGuard, "ContextGuard", { pop: "close" });

let hasWarnedOfExport = false;

/** The first of `choices` is the default. */
function choice<T extends string>(argument: Argument, choices: readonly T[]): T {
  const text = argument.optional?.text() ?? choices[0];
  return choices.find((known) => known === text) ?? argument.expected(`"${choices.join('" or "')}"`);
}

function texts(items: Argument[]): string[] {
  return items.map((item) => item.text());
}

function list(array: Argument): string[] {
  const items = array.items();
  return array.table().entries().length === items.length ? texts(items) : array.expected("array of strings");
}

function valueOf(value: Argument): string | string[] {
  return value.type === "table" ? list(value) : value.text();
}

function isValid(name: string, value: string | string[] = ""): boolean {
  return isValidName(name) && ![value].flat().some((text) => text.includes("\0"));
}

/** The pairs of a table of variables, all of them valid. `false` comes as undefined. */
function pairsOf(table: Argument): [string, string | string[] | undefined][] {
  return table.table().entries().map(([key, item]) => {
    const name = new Argument(key, "variable name").text();
    const value = item === false ? undefined : valueOf(new Argument(item, `variable ${name}`));
    return isValid(name, value) ? [name, value] : table.fail(`invalid variable ${JSON.stringify(name)}`);
  });
}

function* runIn(variables: VariableSet, fn: Argument, args: Argument[]): Steps<HostResult> {
  const body = fn.function();
  return new Multiple(
    yield* taskVariables.within(variables, () => invoke(body, args.map(({ value }) => value))),
  );
}

function lookupIn(vars: Argument): (name: string) => string | Uint8Array | undefined {
  const table = vars.table();
  const inAnyCase = (name: string) =>
    table.entries().find(([key]) => key instanceof Uint8Array && decodeLossy(key).toUpperCase() === name)
      ?.[1];
  return (name) => {
    const found = table.lookup(name) ??
      (Deno.build.os === "windows" ? inAnyCase(name.toUpperCase()) : undefined);
    const value = new Argument(found, `variable ${name}`);
    if (!value.isTruthy) return undefined;
    if (value.type === "userdata") return value.path();
    return value.type === "table" ? list(value).join(":") : value.bytes();
  };
}

export const definition: ModuleDefinition = {
  functions: {
    get(key, fallback) {
      const [name, otherwise] = [key.text(), fallback.optional?.bytes()];
      return variable(name) ?? otherwise;
    },
    is_exists: (key) => variable(key.text()) !== undefined,
    var(key, scope) {
      const [name, within] = [key.text(), choice(scope, SCOPES)];
      const found = isValidName(name) ? taskVariables.get().get(name, within) : undefined;
      if (!found) return undefined;
      const { value, exported, readonly } = found;
      return { value: Array.isArray(value) ? value : textOf(found), exported, readonly };
    },
    list: (scope) =>
      new Map(taskVariables.get().list(choice(scope, SCOPES)).map((found) => [found.name, textOf(found)])),

    set(key, given, opts) {
      const [name, value, variables] = [key.text(), valueOf(given), taskVariables.get()];
      const scope = choice(opts.field("scope"), SCOPES);
      const [exported, readonly] = [opts.field("export").optional?.isTruthy, opts.field("readonly").isTruthy];
      if (scope === "volatile" && variables.topKind !== "volatile") {
        throw new ScriptError("the top context is not volatile; use env.with or env.push_context");
      }
      return isValid(name, value) && (variables.set(name, value, { scope, exported, readonly }) || READONLY);
    },
    unset(key, scope) {
      const [name, within] = [key.text(), choice(scope, SCOPES)];
      return isValid(name) && (taskVariables.get().unset(name, within) || READONLY);
    },
    clear() {
      taskVariables.get().clear();
      return NOTHING;
    },
    export(key, given) {
      const [name, value, variables] = [key.text(), given.optional?.text(), taskVariables.get()];
      if (!isValid(name, value)) return false;
      if (variables.isReadonly(name)) return READONLY;
      if (value === undefined) Deno.env.delete(name);
      else Deno.env.set(name, value);
      if (!hasWarnedOfExport) {
        logOwn("warn", "ward.env.export changes the environment of the whole process; prefer ward.env.set");
        hasWarnedOfExport = true;
      }
      return value === undefined ? variables.unset(name) : variables.set(name, value, { exported: true });
    },
    import(map) {
      const variables = taskVariables.get();
      for (const [name, value] of pairsOf(map)) {
        if (value === undefined) variables.unset(name);
        else variables.set(name, value, { exported: true });
      }
      return NOTHING;
    },
    init_shell() {
      shell.initShell(taskVariables.get());
      return NOTHING;
    },

    scope(fn, ...args) {
      const parameters = args.map((arg) => decodeLossy(display(arg.value)));
      return runIn(taskVariables.get().push("regular", parameters), fn, args);
    },
    with(vars, fn, ...args) {
      const variables = taskVariables.get().push("volatile");
      for (const [name, value] of pairsOf(vars)) {
        const isDone = value === undefined
          ? variables.hide(name)
          : variables.set(name, value, { scope: "volatile", exported: true });
        if (!isDone) throw new ScriptError(`${name} is a readonly variable`);
      }
      return runIn(variables, fn, args);
    },
    push_context: (kind) =>
      new ContextGuard(taskVariables.open(taskVariables.get().push(choice(kind, KINDS)))),
    params: () => taskVariables.get().parameters,
    set_params(parameters) {
      taskVariables.get().parameters = list(parameters);
      return NOTHING;
    },

    expand: (text, vars) =>
      expansion.expand(text.bytes(), vars.isNil ? variable : lookupIn(vars), Deno.build.os === "windows"),
    hostname,
    which: (name) => search.which(name.text()),
    is_in_path: (name) => search.which(name.text()) !== undefined,
  },
};

/** The environment as the running task sees it. Call these in the host function itself. */
import { taskDirectory } from "../files/directory.ts";
import { run } from "../run/state.ts";
import { TaskLocal } from "../tasks/scopes.ts";
import { inheritedEntries, inheritedValue } from "./inherited.ts";
import { type Environment, textOf, VariableSet } from "./variable_set.ts";

/** Once a task has changed directory, that decides `PWD` and `OLDPWD`, whatever was assigned before. */
function directoryVariables(): Map<string, string> {
  const directory = taskDirectory.get();
  return new Map(directory && [["PWD", directory.path], ["OLDPWD", directory.previous]]);
}

function followsDirectory(name: string): boolean {
  return name === "PWD" || name === "OLDPWD";
}

const environment: Environment = {
  isWindows: Deno.build.os === "windows",
  get: (name) =>
    (followsDirectory(name) ? directoryVariables().get(name) : undefined) ?? inheritedValue(name),
  entries: () => [...inheritedEntries(), ...directoryVariables()],
  era: (name) => followsDirectory(name) ? taskDirectory.get() : undefined,
};

export const taskVariables: TaskLocal<VariableSet> = new TaskLocal(
  VariableSet.over(environment, run.arguments),
  { inherit: (variables) => variables.fork() },
);

export function isValidName(name: string): boolean {
  return name !== "" && !/[=\0]/.test(name);
}

/** The value of a variable, exported or not. Throws if the sandbox does not grant the name. */
export function variable(name: string): string | undefined {
  const found = isValidName(name) ? taskVariables.get().get(name) : undefined;
  return found && textOf(found);
}

/** How a child's environment differs from Ward's own: undefined hides a variable. Usually empty. */
export function childEnvironmentChanges(): ReadonlyMap<string, string | undefined> {
  return new Map([...directoryVariables(), ...taskVariables.get().exportedChanges()]);
}

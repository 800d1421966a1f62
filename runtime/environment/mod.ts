/** Variables, as the running task and its children see them. */
export { environmentOptions } from "./child.ts";
export { childEnvironmentChanges, isValidName, taskVariables, variable } from "./effective.ts";
export { inheritedValue } from "./inherited.ts";
export { type ContextKind, type Scope, textOf, VariableSet } from "./variable_set.ts";

/** `dot-call`, `unknown-option` and `decimal-mode`; each argument also goes to the rules of its role. */
import { didYouMean } from "../../base/suggest.ts";
import { ITEMS } from "../../binding/signature.ts";
import type { Callable, Parameter } from "../catalog.ts";
import { resolve } from "../outline.ts";
import { type Call, calleeName, type Expression, receiverOf, stringOf, type Tree } from "../syntax.ts";
import { checkCommand, checkPath } from "./commands.ts";
import { checkShellText } from "./injection.ts";
import type { Context } from "./rule.ts";

export function checkCalls(context: Context): void {
  const { catalog, outline, inference } = context;
  for (const node of outline.calls) {
    const { callable } = inference.valueOf(node.base);
    if (!callable || !checkSeparator(node, callable, context)) continue;
    let hasWords = false;
    inference.plainArguments(node).forEach((argument, index) => {
      const parameter = catalog.parameter(callable, index);
      if (parameter.role === "program" || parameter.role === "words") hasWords = true;
      else checkArgument(argument, parameter, node, context);
    });
    if (hasWords) checkCommand(node, context);
  }
}

/** Whether the arguments are where the definition has them. */
function checkSeparator(
  call: Call,
  callable: Callable,
  { catalog, inference, report, excerpt }: Context,
): boolean {
  const { base } = call;
  if (base.type !== "MemberExpression") return true;
  const holder = inference.valueOf(base.base);
  const { name } = base.identifier;
  if (receiverOf(call)) {
    if (callable.isMethod) return true;
    if (holder.shape !== catalog.strings) {
      report(base.identifier, "dot-call", `${name} is no method, so write .${name}(...), with a dot`);
    }
    return false;
  }
  if (!callable.isMethod) return true;
  const args = call.arguments;
  const mayBeSelf = args.length > 0 && (
    args[0].type === "VarargLiteral" || excerpt(args[0]) === excerpt(base.base) ||
    (inference.valueOf(args[0]).shape
      ? inference.valueOf(args[0]).shape === holder.shape && args.length > leastOf(callable)
      : args[0].type === "Identifier" &&
        catalog.parameter(callable, args.length - 1).type.choices.length === 0)
  );
  if (!mayBeSelf) {
    report(base.identifier, "dot-call", `${name} is a method, so write :${name}(...), with a colon`);
  }
  return mayBeSelf;
}

function leastOf({ forms: [{ parameters }] }: Callable): number {
  return parameters.filter(({ name, isOptional }) => !isOptional && name !== "...").length;
}

function checkArgument(argument: Expression, parameter: Parameter, call: Call, context: Context): void {
  const { role } = parameter;
  const node = resolve(argument);
  if (node.type === "TableConstructorExpression") checkTable(node, parameter, call, context);
  else if (role === "mode" && node.type === "NumericLiteral") checkMode(node, argument, context);
  else if (role === "path" || role === "glob") checkPath(argument, role === "glob", context);
  else if (role === "shell") checkShellText(argument, context);
}

function checkTable(
  table: Tree.Table,
  parameter: Parameter,
  call: Call,
  context: Context,
): void {
  const allowed = parameter.fields();
  if (!allowed) return;
  for (const field of table.fields) {
    const key = field.type === "TableValue"
      ? ITEMS
      : field.type === "TableKeyString"
      ? field.key.name
      : stringOf(field.key);
    if (key === undefined) continue;
    const known = allowed.get(key);
    if (known) {
      if (known.role !== "words") checkArgument(field.value, known, call, context);
    } else if (field.value.type !== "NilLiteral") {
      const problem = unknownOption(key, parameter, calleeName(call));
      if (problem) context.report(field, "unknown-option", problem);
    }
  }
}

function unknownOption(key: string, { type, fields }: Parameter, callee: string): string | undefined {
  const names = [...fields()!.keys()].filter((name) => name !== ITEMS);
  if (names.length === 0) {
    const isSurplus = type.choices.length === 0;
    return isSurplus && key !== ITEMS ? `${callee} has no option '${key}'; it takes none there` : undefined;
  }
  const problem = key === ITEMS ? `an option of ${callee} needs a name` : `${callee} has no option '${key}'`;
  const hint = didYouMean(key, names);
  return `${problem}${hint ? `${hint} The` : "; the"} options are ${names.join(", ")}`;
}

function checkMode({ raw }: Tree.Literal, place: Expression, { report }: Context): void {
  const value = Number(raw);
  // 420 is how a script without strings writes rw-r--r--.
  if (!/^0?[0-7]{3,4}$/.test(raw) || value === 0 || (raw[0] !== "0" && isUsualMode(value))) return;
  report(place, "decimal-mode", `${raw} is decimal, and means the mode ${value.toString(8)}; write "${raw}"`);
}

/** The owner can read, and the others may do the same, or that without writing, or less. */
function isUsualMode(mode: number): boolean {
  const [owner, group, others] = [mode >> 6 & 7, mode >> 3 & 7, mode & 7];
  const follows = (bits: number, above: number) => [0, above, above & 5, above & 4, above & 1].includes(bits);
  return owner >= 4 && follows(group, owner) && follows(others, group) && (mode < 0o1000 || group >= 5);
}

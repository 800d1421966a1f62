/** `unchecked-result`, `never-run` and `always-true`: what a call gives is dropped, or taken for its outcome. */
import type { Value } from "../catalog.ts";
import { type Variable, variableOf } from "../outline.ts";
import { type Call, calleeName, type Expression, isAccess, isCall, keyOf } from "../syntax.ts";
import type { Context } from "./rule.ts";

/** The field of a result that tells of a failure. */
const OUTCOME = "ok";
/** The methods that set a handle going, the likeliest first. */
const STARTERS = ["run", "wait"];

export function checkResults(context: Context): void {
  const { outline, inference } = context;
  let examined: Set<Variable>;
  const isExamined = (node: Expression | undefined) =>
    node?.type === "Identifier" && inference.valueOf(node).maker !== undefined &&
    (examined ??= examinedVariables(context)).has(variableOf(node)!);
  outline.uses.forEach(({ node, purpose }) => {
    if (purpose === "condition" && !isExamined(node)) checkCondition(node, context);
    if (!isCall(node)) return;
    if (inference.isStandard(node.base, "assert")) {
      if (!isExamined(node.arguments[0])) checkAssertion(node, purpose === "statement", context);
    } else if (purpose === "statement") checkStatement(node, context);
  });
}

/** Those whose outcome is looked at somewhere, so that `if r and r.ok` is only caution. */
function examinedVariables({ outline, inference }: Context): Set<Variable> {
  const examined = new Set<Variable>();
  for (const { node } of outline.uses) {
    const base = isAccess(node) || isCall(node) ? node.base : undefined;
    if (base?.type !== "Identifier" || !inference.valueOf(base).maker) continue;
    const isOutcome = isAccess(node) && /(^|_)(ok|err|code|status)$/.test(keyOf(node) ?? "");
    if (isOutcome || starterOf(inference.valueOf(base))) examined.add(variableOf(base)!);
  }
  return examined;
}

function checkStatement(call: Call, { inference, report }: Context): void {
  const value = inference.valueOf(call);
  if (!value.maker?.needsResultUsed || !inference.valueOf(call.base).callable?.needsResultUsed) return;
  const [name, starter] = [calleeName(call), starterOf(value)];
  if (hasOutcome(value)) {
    report(call, "unchecked-result", `a failure of ${name} is lost; test its .${OUTCOME}${twinOf(value)}`);
  } else if (value.maker.isMethod) {
    const advice = starter ? `keep that, or add :${starter}()` : "keep that";
    report(call, "never-run", `nothing happens: ${name} only gives a changed copy; ${advice}`);
  } else if (starter) {
    report(call, "never-run", `nothing happens: ${name} starts nothing by itself; add :${starter}()`);
  }
}

function checkAssertion(call: Call, isStatement: boolean, { inference, report }: Context): void {
  const [asserted] = call.arguments;
  const value = inference.valueOf(asserted);
  if (value.mayBeNil || raisesItself(value)) return;
  if (hasOutcome(value)) {
    const message = "assert always passes here, so a failure is lost";
    report(call, "unchecked-result", `${message}; assert the result's .${OUTCOME}${twinOf(value)}`);
  } else if (isStatement && starterOf(value)) {
    report(call, "always-true", `assert always passes here, and nothing happens; add ${outcomeOf(value)}`);
  }
}

function checkCondition(node: Expression, { inference, report, excerpt }: Context): void {
  const value = inference.valueOf(node);
  if (value.mayBeNil) return;
  // Nothing is known of an array, not even what made it.
  const maker = value.maker ?? (isCall(node) ? inference.valueOf(node.base).callable : undefined);
  if (raisesItself({ maker })) {
    const advice = `ask with ${maker!.twin}${hasOutcome(value) ? "" : ", or test its length"}`;
    report(node, "always-true", `${excerpt(node)} is always true, since a failure raises; ${advice}`);
  } else if (hasOutcome(value)) {
    report(node, "always-true", `${excerpt(node)} is always true, even after a failure; add .${OUTCOME}`);
  } else if (starterOf(value)) {
    report(
      node,
      "always-true",
      `${excerpt(node)} is always true, and starts nothing; add ${outcomeOf(value)}`,
    );
  } else if (
    node.type === "MemberExpression" && value.callable?.isMethod && /^(is_|ok$)/.test(node.identifier.name)
  ) {
    report(node, "always-true", `a method is always true; call it, as :${node.identifier.name}()`);
  }
}

function hasOutcome({ shape, maker }: Value): boolean {
  const outcome = maker && shape?.fields.get(OUTCOME);
  // A command's `ok` is a method, which runs it.
  return outcome !== undefined && !outcome.value()?.callable;
}

/** The method without which the value does nothing. */
function starterOf({ shape, maker }: Value): string | undefined {
  return maker?.needsResultUsed ? STARTERS.find((name) => shape?.fields.has(name)) : undefined;
}

function outcomeOf(value: Value): string {
  return starterOf(value) === "run" ? `:run().${OUTCOME}` : `:${starterOf(value)}()`;
}

function raisesItself({ maker }: Value): boolean {
  return maker?.twin !== undefined && !maker.needsResultUsed;
}

function twinOf({ maker }: Value): string {
  return maker?.twin ? `, or use ${maker.twin}, which raises` : "";
}

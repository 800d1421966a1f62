/** `undefined-global` and `unknown-field`. */
import { didYouMean } from "../../base/suggest.ts";
import { remembered, type Shape, UNKNOWN } from "../catalog.ts";
import { type Use, variableOf } from "../outline.ts";
import { type Expression, isAccess, isCall, keyOf, stringOf } from "../syntax.ts";
import type { Context } from "./rule.ts";

/** In a file that requires it, even testing a global that was never set raises. */
const STRICT_MODULE = "ward.script";
/** A shorter name is near too many others to be taken for a slip on that ground alone. */
const TELLING_LENGTH = 4;
/** Each search reads every name in scope, so a file of nothing but mistakes must not get one for each. */
const MAX_SEARCHES = 200;

/** A read of a field that is neither defined nor set. A global is a field of `_G`. */
interface Miss {
  use: Use;
  shape: Shape;
  key: string;
}

/** What else may have set a name. */
interface Surroundings {
  isStrict: boolean;
  /** It requires code that has no definitions, which may add to Lua's own tables. */
  usesOtherCode: boolean;
  /** It runs such code for its effects alone, which are likely to be globals. */
  mayGetGlobals: boolean;
  /** It finds out which Lua it runs on. */
  isPortable: boolean;
}

export function checkNames(context: Context): void {
  const { catalog, outline, inference } = context;
  const misses = outline.uses.filter((use) => inference.valueOf(use.node) === UNKNOWN && !isCall(use.node))
    .flatMap((use) => missIn(use, context) ?? []);
  if (misses.length === 0) return;
  const around = surroundingsOf(context, misses);
  const probed = new Map<Shape, Set<string>>();
  for (const { use: { purpose }, shape, key } of misses) {
    if (purpose === "condition" || purpose === "probe") remembered(probed, shape, () => new Set()).add(key);
  }

  let searches = 0;
  for (const { use, shape, key } of misses) {
    const { node } = use;
    const place = node.type === "MemberExpression" ? node.identifier : node;
    const rule = shape === catalog.globals ? "undefined-global" : "unknown-field";
    const isProbed = probed.get(shape)?.has(key);
    const ofOtherLua = shape.fields.get(key);
    if (ofOtherLua && !outline.localNames.has(key)) {
      if (around.isPortable || around.mayGetGlobals) continue;
      const advice = ofOtherLua.successor ? `; ${ofOtherLua.successor}` : "";
      context.report(place, rule, `Ward's Lua has no '${context.excerpt(node)}'${advice}`);
    } else if (isAccess(node)) {
      const isModule = !inference.valueOf(node.base).maker;
      if (shape === catalog.globals || inference.opened.has(shape) || (isModule && isProbed)) continue;
      const names = [...shape.fields].filter(([, field]) => field.value()).map(([name]) => name);
      // There only a near name tells a slip from an addition, so the search cannot be spared.
      const mayBeAdded = around.usesOtherCode && shape.name.startsWith("lua.");
      const hint = searches++ < MAX_SEARCHES || mayBeAdded ? didYouMean(key, names) : "";
      if (mayBeAdded && !hint) continue;
      context.report(place, rule, `${labelOf(shape, node.base, context)} has no field '${key}'${hint}`);
    } else {
      if (ofOtherLua && (around.isPortable || around.mayGetGlobals)) continue;
      const near = searches++ < MAX_SEARCHES ? didYouMean(key, namesInScope(use, context)) : "";
      const isOutOfScope = outline.localNames.has(key);
      const mayBeSet = around.mayGetGlobals || (isProbed && !around.isStrict && !isOutOfScope);
      // Capitals mark a setting such as `DEBUG`, which is no slip for `debug`.
      if (mayBeSet && !(near && key.length >= TELLING_LENGTH && /[a-z]/.test(key))) continue;
      const hint = isOutOfScope
        ? "; the local of that name is not in scope here"
        : missingRequire(key, context) || near;
      context.report(place, rule, `the variable '${key}' is never set${hint}`);
    }
  }
}

function missIn(use: Use, { catalog, inference }: Context): Miss | undefined {
  const { node, purpose } = use;
  let shape: Shape | undefined, key: string | undefined;
  if (isAccess(node)) {
    shape = inference.valueOf(node.base).shape;
    key = shape && keyOf(node);
  } else if (node.type === "Identifier" && variableOf(node)?.isGlobal) {
    if (!inference.isAssigned(catalog.globals, "_ENV")) [shape, key] = [catalog.globals, node.name];
  }
  if (!shape || key === undefined || purpose === "target" || shape.isOpen) return undefined;
  return shape.fields.get(key)?.value() || inference.isAssigned(shape, key) ? undefined : { use, shape, key };
}

function surroundingsOf({ catalog, outline, inference }: Context, misses: Miss[]): Surroundings {
  const around = {
    isStrict: false,
    usesOtherCode: false,
    mayGetGlobals: inference.opened.has(catalog.globals) || outline.globals.has("setfenv"),
    isPortable: outline.globals.has("_VERSION") ||
      misses.some(({ use, shape, key }) => shape.fields.has(key) && use.purpose !== "value"),
  };
  // These hold other code, as `require("x").import()` does.
  const foreign = new Set<Expression>();
  for (const { node, purpose } of outline.uses) {
    if (!isCall(node) && !isAccess(node)) continue;
    if (isCall(node) && inference.isStandard(node.base, "require")) {
      const name = stringOf(node.arguments[0]);
      around.isStrict ||= name === STRICT_MODULE;
      if (!inference.valueOf(node).shape && !name?.startsWith("ward")) foreign.add(node);
    } else if (foreign.has(node.base) || LOADERS.some((name) => inference.isStandard(node.base, name))) {
      foreign.add(node);
    }
    around.mayGetGlobals ||= purpose === "statement" && foreign.has(node);
  }
  return { ...around, usesOtherCode: foreign.size > 0 };
}

const LOADERS = ["dofile", "load", "loadfile"];

function* namesInScope({ scope }: Use, { catalog, outline }: Context): Generator<string> {
  for (let local = scope; local; local = local.previous) yield local.name;
  for (const global of outline.globals.values()) if (global.sources.length > 0) yield global.name;
  for (const [name, field] of catalog.globals.fields) if (field.value()) yield name;
}

function missingRequire(name: string, { catalog }: Context): string {
  const ending = `.${name === "sh" ? "script" : name}`;
  const module = catalog.moduleNames.find((module) => `.${module}`.endsWith(ending));
  return module ? `; add local ${name} = require("${module}")` : "";
}

function labelOf({ name }: Shape, holder: Expression, { catalog, excerpt }: Context): string {
  if (catalog.definitions.hasModule(name)) return name;
  return name.slice(name.lastIndexOf(".") + 1) || excerpt(holder);
}

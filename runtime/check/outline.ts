/** One walk over the tree, which finds each name's variable and what each expression is used for. */
import { remembered } from "./catalog.ts";
import { type Call, type Expression, isCall, type Tree } from "./syntax.ts";

export interface Variable {
  name: string;
  isGlobal: boolean;
  /** All that is ever assigned to it, nil aside. Undefined stands for what no expression shows, as for a parameter. */
  sources: (Expression | undefined)[];
  mayBeNil: boolean;
  isCounter: boolean;
  /** Its first source is nothing that the definitions could describe, such as a parameter or a table. */
  isOpaque: boolean;
  /** The local that was declared before it and is in scope with it. */
  previous?: Variable;
}

export type Purpose =
  | "value"
  /** A call whose results are dropped. */
  | "statement"
  | "target"
  /** Its truth decides something. */
  | "condition"
  /** It is looked at as something that may be missing: `type(x)`, `x == nil` or `local x = x`. */
  | "probe"
  /** The right side of `or`. */
  | "fallback";

export interface Use {
  node: Expression;
  purpose: Purpose;
  /** The newest local in scope. */
  scope: Variable | undefined;
}

/** The variable of a name. One under an `_ENV` of the script's own has none. */
export function variableOf(node: Tree.Node | undefined): Variable | undefined {
  return node?.type === "Identifier" ? node.variable as Variable | undefined : undefined;
}

/** `node`, or what it stands for if it is a local that is set once. */
export function resolve(node: Expression): Expression {
  for (;;) {
    const variable = variableOf(node);
    if (!variable?.sources[0] || variable.mayBeNil || variable.sources.length > 1) return node;
    node = variable.sources[0];
  }
}

export class Outline {
  /** The expressions that stem from a global or a string, and so may be known; each after its parts. */
  readonly uses: Use[] = [];
  /** The calls among them. */
  readonly calls: Call[] = [];
  readonly globals: Map<string, Variable> = new Map();
  readonly reassigned: Set<Variable> = new Set();
  /** Of every local, but those that copy a global of their name. */
  readonly localNames: Set<string> = new Set();
  readonly #visible = new Map<string, Variable[]>();
  #scope: Variable | undefined;

  constructor(body: Iterable<Tree.Statement>) {
    for (const statement of body) this.#statement(statement);
  }

  /** `names` are declared for the block, and `until` is read inside it. */
  #block(body: Tree.Statement[], names: Variable[] = [], until?: Expression): void {
    const outer = this.#scope;
    for (let index = 0; index < names.length; index++) this.#declare(names[index]);
    for (let index = 0; index < body.length; index++) this.#statement(body[index]);
    if (until) this.#expression(until, "condition");
    for (; this.#scope !== outer; this.#scope = this.#scope!.previous) {
      this.#visible.get(this.#scope!.name)!.pop();
    }
  }

  #declare(variable: Variable, isCopy = false): void {
    variable.previous = this.#scope;
    this.#scope = variable;
    remembered(this.#visible, variable.name, () => []).push(variable);
    if (!isCopy) this.localNames.add(variable.name);
  }

  #statement(node: Tree.Statement): void {
    switch (node.type) {
      case "Local":
        return this.#local(node.names, node.values);
      case "Assignment":
        return this.#assignment(node.targets, node.values);
      case "LocalFunction":
        this.#declare(newVariable(node.name, [node.definition]));
        return this.#function(node.definition);
      case "CallExpression":
        return void this.#expression(node, "statement");
      case "Return":
        return this.#values(node.values);
      case "Block":
        if (node.condition) this.#expression(node.condition, "condition");
        return this.#block(node.body);
      case "Repeat":
        return this.#block(node.body, [], node.condition);
      case "For": {
        const variables = node.names.map(unknown);
        variables[0].isCounter = node.isNumeric;
        this.#values(node.values);
        return this.#block(node.body, variables);
      }
    }
  }

  #local(names: string[], values: Expression[]): void {
    const traced = values.map((node, index) =>
      this.#expression(node, copies(node, names[index]) ? "probe" : "value")
    );
    for (let index = 0; index < names.length; index++) {
      const variable = newVariable(names[index], []);
      const node = values[index];
      addSource(variable, values, index, traced[index]);
      this.#declare(variable, copies(node?.type === "LogicalExpression" ? node.left : node, names[index]));
    }
  }

  #assignment(targets: Expression[], values: Expression[]): void {
    const traced = values.map((node) => this.#expression(node, "value"));
    for (let index = 0; index < targets.length; index++) {
      this.#expression(targets[index], "target");
      const variable = variableOf(targets[index]);
      if (!variable) continue;
      addSource(variable, values, index, traced[index]);
      this.reassigned.add(variable);
    }
  }

  #function({ parameters, body }: Tree.Definition): void {
    this.#block(body, parameters.map(unknown));
  }

  #values(nodes: Expression[]): void {
    for (let index = 0; index < nodes.length; index++) this.#expression(nodes[index], "value");
  }

  /**
   * Whether its value may be known. Lua limits nesting, but not the length of `a.b.c` or `a + b + c`,
   * so the left parts are followed in a loop.
   */
  #expression(whole: Expression, purpose: Purpose): boolean {
    let left = leftPartOf(whole);
    if (!left) return this.#rest(whole, purpose, false);
    let part: Part = { node: whole, purpose, whole: undefined };
    for (; left; left = leftPartOf(left)) {
      part = { node: left, purpose: purposeOfLeftPart(part.node, part.purpose), whole: part };
    }
    let isTraced = false;
    for (let next: Part | undefined = part; next; next = next.whole) {
      isTraced = this.#rest(next.node, next.purpose, isTraced);
    }
    return isTraced;
  }

  /** Visits all of `node` but its left part. */
  #rest(node: Expression, purpose: Purpose, isLeftTraced: boolean): boolean {
    switch (node.type) {
      case "Identifier":
        return this.#name(node) && this.#note(node, purpose);
      case "StringLiteral":
        return true;
      case "MemberExpression":
        return isLeftTraced && this.#note(node, purpose);
      case "CallExpression":
        // A function that is unknown may still change a module that it is given.
        if (this.#arguments(node) || isLeftTraced) {
          this.#note(node, purpose);
          this.calls.push(node);
        }
        return isLeftTraced;
      case "IndexExpression":
        this.#expression(node.index, "value");
        return isLeftTraced && this.#note(node, purpose);
      case "BinaryExpression":
        this.#expression(node.right, node.left.type === "NilLiteral" ? "probe" : "value");
        return isLeftTraced && this.#note(node, purpose);
      case "LogicalExpression":
        this.#expression(
          node.right,
          purpose === "condition" ? purpose : node.operator === "or" ? "fallback" : "value",
        );
        return false;
      case "TableConstructorExpression":
        for (const field of node.fields) {
          if (field.type === "TableKey") this.#expression(field.key, "value");
          this.#expression(field.value, "value");
        }
        return false;
      case "FunctionDeclaration":
        this.#function(node);
    }
    return false;
  }

  /** Whether one may be a module. */
  #arguments(call: Call): boolean {
    const purpose = (call.base as Tree.Identifier).name === "type" ? "probe" : "value";
    const args = call.arguments;
    let isTraced = false;
    for (let index = 0; index < args.length; index++) {
      if (this.#expression(args[index], purpose) && args[index].type !== "StringLiteral") isTraced = true;
    }
    return isTraced;
  }

  #note(node: Expression, purpose: Purpose): true {
    this.uses.push({ node, purpose, scope: this.#scope });
    return true;
  }

  #name(node: Tree.Identifier): boolean {
    const locals = this.#visible.get(node.name);
    const variable = node.variable = locals?.[locals.length - 1] ?? this.#global(node.name);
    return variable !== undefined && (variable.isGlobal || !variable.isOpaque);
  }

  #global(name: string): Variable | undefined {
    if (this.#visible.get("_ENV")?.length) return undefined;
    return remembered(
      this.globals,
      name,
      () => Object.assign(newVariable(name, []), { isGlobal: true, mayBeNil: true }),
    );
  }
}

/** An expression, and the one whose left part it is. */
interface Part {
  node: Expression;
  purpose: Purpose;
  whole: Part | undefined;
}

function newVariable(name: string, sources: Variable["sources"]): Variable {
  const isOpaque = sources.length > 0;
  return { name, sources, isOpaque, isGlobal: false, mayBeNil: false, isCounter: false, previous: undefined };
}

function unknown(name: string): Variable {
  return newVariable(name, [undefined]);
}

function addSource(variable: Variable, values: Expression[], index: number, isTraced = false): void {
  const last = values[values.length - 1];
  const isNil = index < values.length
    ? values[index].type === "NilLiteral"
    : !last || !(isCall(last) || last.type === "VarargLiteral");
  if (isNil) variable.mayBeNil = true;
  else if (variable.sources.push(values[index]) === 1) variable.isOpaque = !isTraced;
}

/** As in `local unpack = unpack`. */
function copies(node: Expression | undefined, local: string | undefined): boolean {
  return node?.type === "Identifier" && node.name === local;
}

function leftPartOf(node: Expression): Expression | undefined {
  switch (node.type) {
    case "MemberExpression":
    case "IndexExpression":
    case "CallExpression":
      return node.base;
    case "BinaryExpression":
    case "LogicalExpression":
      return node.left;
    case "UnaryExpression":
      return node.argument;
  }
}

function purposeOfLeftPart(node: Expression, ofWhole: Purpose): Purpose {
  // In `a and b or c`, `b` is used as the whole is.
  if (node.type === "LogicalExpression") {
    return node.left.type === "LogicalExpression" ? ofWhole : "condition";
  }
  if (node.type === "UnaryExpression" && node.operator === "not") return "condition";
  return node.type === "BinaryExpression" && node.right.type === "NilLiteral" ? "probe" : "value";
}

/** Follows modules and handles through variables, fields and calls. */
import {
  type Callable,
  type Catalog,
  nameOf,
  remembered,
  type Shape,
  UNKNOWN,
  type Value,
} from "./catalog.ts";
import { type Outline, resolve, type Use, type Variable, variableOf } from "./outline.ts";
import {
  type Access,
  type Call,
  type Expression,
  isAccess,
  isCall,
  keyOf,
  receiverOf,
  stringOf,
} from "./syntax.ts";

type Inferred = Expression & { inferred?: Value };

const OPERATORS: Record<string, string> = { "|": "bor", "+": "add", "-": "sub", "*": "mul" };
/** After this many rounds every variable that is set twice is given up, which keeps the time linear. */
const HOPEFUL_ROUNDS = 3;

/**
 * A round takes each variable for what it is first given, and each field for what its definition says.
 * Where the script turns out to assign something else, that is given up, and another round follows.
 */
export class Inference {
  /** Those to which the script may add any field. */
  readonly opened: Set<Shape> = new Set();
  readonly #assignedFields = new Map<Shape, Set<string>>();
  readonly #mixed = new Set<Variable>();
  readonly #results = new Map<Callable, Value>();
  readonly #string: Value;
  #isSettled = false;

  constructor(readonly outline: Outline, readonly catalog: Catalog) {
    this.#string = { shape: catalog.strings };
    for (let round = 1; !this.#isSettled; round++) {
      this.#isSettled = true;
      for (const { node } of round > 1 ? outline.uses : []) (node as Inferred).inferred = undefined;
      outline.uses.forEach((use) => (use.node as Inferred).inferred = this.#infer(use));
      for (const variable of outline.reassigned) {
        if (variable.isOpaque || variable.sources.length < 2 || this.#mixed.has(variable)) continue;
        if (round <= HOPEFUL_ROUNDS && this.#hasOneKind(variable)) continue;
        this.#mixed.add(variable);
        this.#isSettled = false;
      }
    }
  }

  valueOf(node: Expression | undefined): Value {
    return (node as Inferred | undefined)?.inferred ??
      (node?.type === "StringLiteral" ? this.#string : UNKNOWN);
  }

  isAssigned(shape: Shape, key: string): boolean {
    if (shape === this.catalog.globals && this.outline.reassigned.has(this.outline.globals.get(key)!)) {
      return true;
    }
    return this.#assignedFields.get(shape)?.has(key) ?? false;
  }

  /** Whether `node` is that function of Lua's own, under whatever name. */
  isStandard(node: Expression, name: string): boolean {
    return this.valueOf(node).callable === this.catalog.standard(name);
  }

  /** The arguments without `self`, where a method is called as `handle.method(handle, ...)`. */
  plainArguments(call: Call): Expression[] {
    const passesSelf = this.valueOf(call.base).callable?.isMethod && !receiverOf(call);
    return passesSelf ? call.arguments.slice(1) : call.arguments;
  }

  #hasOneKind({ sources }: Variable): boolean {
    const [first, ...others] = sources.map((source) => this.valueOf(source));
    return first === UNKNOWN ||
      others.every((other) =>
        other.shape === first.shape && other.callable === first.callable &&
        (first.mayBeNil || !other.mayBeNil) && (other.isSafeInShell || !first.isSafeInShell)
      );
  }

  #infer({ node, purpose }: Use): Value {
    if (node.type === "Identifier") return this.#variable(variableOf(node)!);
    if (isAccess(node)) return purpose === "target" ? this.#assign(node) : this.#read(node);
    if (isCall(node)) return this.#call(node);
    if (node.type !== "BinaryExpression") return UNKNOWN;
    const { shape } = this.valueOf(node.left);
    if (node.operator === "..") return shape === this.catalog.strings ? this.#string : UNKNOWN;
    const results = shape?.operators.filter(([name]) => name === OPERATORS[node.operator]);
    return results?.length === 1 ? this.catalog.valueOf(results[0][1]) : UNKNOWN;
  }

  #variable(variable: Variable): Value {
    if (this.#mixed.has(variable)) return UNKNOWN;
    const { globals } = this.catalog;
    if (variable.isGlobal) {
      if (this.outline.reassigned.has(this.outline.globals.get("_ENV")!)) return UNKNOWN;
      if (globals.fields.get(variable.name)?.value()) return this.#field(globals, variable.name);
      if (this.#assignedFields.get(globals)?.has(variable.name)) return UNKNOWN;
    }
    const value = this.valueOf(variable.sources[0]);
    return variable.mayBeNil && value !== UNKNOWN ? { ...value, mayBeNil: true } : value;
  }

  #read(access: Access): Value {
    const { shape } = this.valueOf(access.base);
    const key = shape && keyOf(access);
    return key === undefined ? UNKNOWN : this.#field(shape!, key);
  }

  #field(shape: Shape, key: string): Value {
    return this.isAssigned(shape, key) ? UNKNOWN : shape.fields.get(key)?.value() ?? UNKNOWN;
  }

  #assign(access: Access): Value {
    this.#alter(this.valueOf(access.base).shape, keyOf(access));
    return UNKNOWN;
  }

  #alter(shape: Shape | undefined, key?: string): void {
    if (!shape) return;
    if (key === undefined) return void this.opened.add(shape);
    const keys = remembered(this.#assignedFields, shape, () => new Set());
    if (!keys.has(key) && shape.fields.has(key)) this.#isSettled = false;
    keys.add(key);
  }

  #call(call: Call): Value {
    const { callable } = this.valueOf(call.base);
    const args = this.plainArguments(call);
    this.#noteAltered(callable, args);
    if (!callable) return UNKNOWN;
    if (this.isStandard(call.base, "require")) {
      return this.catalog.module(stringOf(args[0] && resolve(args[0])) ?? "");
    }
    const { parameters, results } = callable.forms[0];
    if (results.length === 0 || callable.forms.length > 1) return UNKNOWN;
    const name = nameOf(results[0]);
    // A type of one letter is generic, as in `assert`.
    if (name.length === 1) {
      return this.valueOf(args[parameters.findIndex(({ type }) => nameOf(type) === name)]);
    }
    if (name === "self") {
      return { shape: this.valueOf(receiverOf(call) ?? call.arguments[0]).shape, maker: callable };
    }
    return remembered(this.#results, callable, () => {
      const value = this.catalog.valueOf(results[0]);
      return value === UNKNOWN ? value : { ...value, maker: callable };
    });
  }

  /** A function of the script's own may add to a module that it is given. */
  #noteAltered(callable: Callable | undefined, args: Expression[]): void {
    for (let index = 0; index < args.length; index++) {
      const { shape, maker } = this.valueOf(args[index]);
      if (!shape) continue;
      if (callable) {
        const isAltered = this.catalog.parameter(callable, index).role === "altered";
        if (isAltered) this.#alter(shape, stringOf(args[index + 1]));
      } else if (!maker && shape !== this.catalog.strings) this.#alter(shape);
    }
  }
}

/** Reads Lua 5.4. Lua has compiled the text first, so this need not find or explain mistakes in it. */
import { type Comment, Tokens } from "./tokens.ts";
import type * as Tree from "./tree.ts";

export type { Comment, Tree };

/** From the loosest to the tightest. */
const LEVELS = ["or", "and", "< > <= >= ~= ==", "|", "~", "&", "<< >>", "..", "+ -", "* / // %", "^"];
const PRECEDENCE = new Map(
  LEVELS.flatMap((operators, level) => operators.split(" ").map((operator) => [operator, level + 1])),
);
/** Only `^` binds tighter than a unary operator. */
const UNARY = PRECEDENCE.get("*")!;

const BLOCK_ENDS = new Set(["end", "else", "elseif", "until", ""]);

export class Parser extends Tokens {
  /** Those of the whole text, as they are read, so that what the reader does not keep is soon freed. */
  *statements(): Generator<Tree.Statement> {
    while (!BLOCK_ENDS.has(this.token)) yield* this.#block(1);
    this.expect("");
  }

  #block(most = Infinity): Tree.Statement[] {
    const body: Tree.Statement[] = [];
    while (body.length < most && !BLOCK_ENDS.has(this.token)) {
      if (this.token === "if") this.#branches(body);
      else {
        const statement = this.#statement();
        if (statement) body.push(statement);
      }
    }
    return body;
  }

  #blockUpTo(closer: string): Tree.Statement[] {
    const body = this.#block();
    this.expect(closer);
    return body;
  }

  #branches(body: Tree.Statement[]): void {
    for (let keyword; (keyword = this.take()) !== "end";) {
      const condition = keyword === "else" ? undefined : this.#expressionUpTo("then");
      body.push({ type: "Block", condition, body: this.#block() });
    }
  }

  #expressionUpTo(closer: string): Tree.Expression {
    const expression = this.#expression();
    this.expect(closer);
    return expression;
  }

  #statement(): Tree.Statement | undefined {
    switch (this.token) {
      case "local":
        this.take();
        return this.#local();
      case "function":
        return this.#functionStatement();
      case "return":
        this.take();
        return { type: "Return", values: BLOCK_ENDS.has(this.token) || this.accept(";") ? [] : this.#list() };
      case "for":
        return this.#for();
      case "do":
      case "while": {
        const condition = this.take() === "do" ? undefined : this.#expressionUpTo("do");
        return { type: "Block", condition, body: this.#blockUpTo("end") };
      }
      case "repeat":
        this.take();
        return { type: "Repeat", body: this.#blockUpTo("until"), condition: this.#expression() };
      case "::":
        return this.#skip(3);
      case "goto":
        return this.#skip(2);
      case "break":
      case ";":
        return this.#skip(1);
    }
    const first = this.#suffixed();
    if (first.type === "CallExpression") return first;
    const targets: Tree.Expression[] = [first];
    while (this.accept(",")) targets.push(this.#suffixed());
    this.expect("=");
    return { type: "Assignment", targets, values: this.#list() };
  }

  #skip(count: number): undefined {
    while (count-- > 0) this.take();
  }

  #local(): Tree.Statement {
    const { start } = this;
    if (this.accept("function")) {
      return { type: "LocalFunction", name: this.take(), definition: this.#definition(start, []) };
    }
    return { type: "Local", names: this.#names([]), values: this.accept("=") ? this.#list() : [] };
  }

  #names(names: string[]): string[] {
    do {
      if (!this.accept("...")) names.push(this.take());
      if (this.token === "<") this.#skip(3);
    } while (this.accept(","));
    return names;
  }

  #for(): Tree.Statement {
    this.take();
    const names = this.#names([]);
    const isNumeric = this.take() === "=";
    const values = this.#list();
    this.expect("do");
    return { type: "For", names, isNumeric, values, body: this.#blockUpTo("end") };
  }

  #functionStatement(): Tree.Statement {
    const { start } = this;
    this.take();
    let target: Tree.Identifier | Tree.Member = this.#identifier();
    while (this.token !== "(") target = this.#member(target, target.start);
    const isMethod = target.type === "MemberExpression" && target.indexer === ":";
    return {
      type: "Assignment",
      targets: [target],
      values: [this.#definition(start, isMethod ? ["self"] : [])],
    };
  }

  #definition(start: number, parameters: string[]): Tree.Definition {
    this.expect("(");
    if (this.token !== ")") this.#names(parameters);
    this.expect(")");
    const body = this.#blockUpTo("end");
    return { type: "FunctionDeclaration", start, end: this.end, parameters, body };
  }

  #list(): Tree.Expression[] {
    const list = [this.#expression()];
    while (this.accept(",")) list.push(this.#expression());
    return list;
  }

  /** Reads on while the operators bind tighter than `limit`. */
  #expression(limit = 0): Tree.Expression {
    const { start } = this;
    let left = this.#operand();
    for (let level; (level = PRECEDENCE.get(this.token) ?? 0) > limit;) {
      const operator = this.take();
      const right = this.#expression(operator === ".." || operator === "^" ? level - 1 : level);
      const type = operator === "and" || operator === "or" ? "LogicalExpression" : "BinaryExpression";
      left = { type, start, end: this.end, operator, left, right, inferred: undefined };
    }
    return left;
  }

  #operand(): Tree.Expression {
    const { start, token } = this;
    switch (token) {
      case "not":
      case "#":
      case "-":
      case "~": {
        const operator = this.take();
        const argument = this.#expression(UNARY);
        return { type: "UnaryExpression", start, end: this.end, operator, argument };
      }
      case "{":
        return this.#table();
      case "function":
        this.take();
        return this.#definition(start, []);
      case "nil":
        return this.#literal("NilLiteral");
      case "true":
      case "false":
        return this.#literal("BooleanLiteral");
      case "...":
        return this.#literal("VarargLiteral");
    }
    return this.literal ? this.#literal(this.literal) : this.#suffixed();
  }

  /** A name or something in parentheses, with the fields and calls that follow it. */
  #suffixed(): Tree.Expression {
    const { start } = this;
    let base = this.accept("(") ? this.#expressionUpTo(")") : this.#identifier();
    for (;;) {
      const { token } = this;
      if (token === "." || token === ":") base = this.#member(base, start);
      else if (this.accept("[")) {
        const index = this.#expressionUpTo("]");
        base = { type: "IndexExpression", start, end: this.end, base, index, inferred: undefined };
      } else if (token === "(" || token === "{" || this.literal === "StringLiteral") {
        const given = this.#arguments();
        base = { type: "CallExpression", start, end: this.end, base, arguments: given, inferred: undefined };
      } else return base;
    }
  }

  #member(base: Tree.Expression, start: number): Tree.Member {
    const indexer = this.take();
    const identifier = this.#identifier();
    return { type: "MemberExpression", start, end: this.end, base, indexer, identifier, inferred: undefined };
  }

  #arguments(): Tree.Expression[] {
    if (!this.accept("(")) return [this.#operand()];
    const list = this.token === ")" ? [] : this.#list();
    this.expect(")");
    return list;
  }

  #table(): Tree.Table {
    const { start } = this;
    const fields: Tree.Field[] = [];
    this.take();
    while (!this.accept("}")) {
      fields.push(this.#field());
      if (!this.accept(",")) this.accept(";");
    }
    return { type: "TableConstructorExpression", start, end: this.end, fields };
  }

  #field(): Tree.Field {
    const { start } = this;
    const isComputed = this.accept("[");
    const key = isComputed ? this.#expressionUpTo("]") : this.#expression();
    if (!this.accept("=")) return { type: "TableValue", start, end: this.end, value: key };
    const value = this.#expression();
    return {
      type: isComputed ? "TableKey" : "TableKeyString",
      start,
      end: this.end,
      key,
      value,
    } as Tree.Field;
  }

  #identifier(): Tree.Identifier {
    const { start } = this;
    if (this.token === "") throw new SyntaxError("the text ends too soon");
    const name = this.take();
    return { type: "Identifier", start, end: this.end, name, variable: undefined, inferred: undefined };
  }

  #literal(type: Tree.Literal["type"]): Tree.Literal {
    const { start } = this;
    const raw = this.take();
    return { type, start, end: this.end, raw };
  }
}

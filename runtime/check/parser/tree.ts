/** The syntax tree. It holds what the rules look at: labels, jumps, attributes and parentheses leave no node. */

/** `start` and `end` are offsets in the text. */
type Placed<Type, Parts> = { type: Type; start: number; end: number } & Parts;

/** Room for what the checker finds out. To add a field later, or to keep a map from nodes, is slower. */
type Traced<Type, Parts> = Placed<Type, Parts & { inferred: unknown }>;

export type Identifier = Traced<"Identifier", { name: string; variable: unknown }>;
export type Literal = Placed<
  "StringLiteral" | "NumericLiteral" | "BooleanLiteral" | "NilLiteral" | "VarargLiteral",
  { raw: string }
>;
export type Member = Traced<
  "MemberExpression",
  { base: Expression; indexer: string; identifier: Identifier }
>;
export type Access = Member | Traced<"IndexExpression", { base: Expression; index: Expression }>;
export type Call = Traced<"CallExpression", { base: Expression; arguments: Expression[] }>;
export type Table = Placed<"TableConstructorExpression", { fields: Field[] }>;
/** A method's parameters start with `self`. */
export type Definition = Placed<"FunctionDeclaration", { parameters: string[]; body: Statement[] }>;

export type Expression =
  | Identifier
  | Literal
  | Access
  | Call
  | Table
  | Definition
  | Placed<"UnaryExpression", { operator: string; argument: Expression }>
  | Traced<
    "BinaryExpression" | "LogicalExpression",
    { operator: string; left: Expression; right: Expression }
  >;

export type Field =
  | Placed<"TableValue", { value: Expression }>
  | Placed<"TableKeyString", { key: Identifier; value: Expression }>
  | Placed<"TableKey", { key: Expression; value: Expression }>;

export type Node = Expression | Field;

export type Statement =
  | Call
  | { type: "Local"; names: string[]; values: Expression[] }
  | { type: "LocalFunction"; name: string; definition: Definition }
  | { type: "Assignment"; targets: Expression[]; values: Expression[] }
  | { type: "Return"; values: Expression[] }
  /** `do`, `while`, or one branch of an `if`. */
  | { type: "Block"; condition: Expression | undefined; body: Statement[] }
  | { type: "Repeat"; body: Statement[]; condition: Expression }
  | { type: "For"; names: string[]; isNumeric: boolean; values: Expression[]; body: Statement[] };

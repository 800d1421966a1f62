/** Small questions about the syntax tree. */
import type { Tree } from "./parser/mod.ts";

export type { Tree };
export type Expression = Tree.Expression;
export type Call = Tree.Call;
export type Access = Tree.Access;

const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

export function isCall(node: Tree.Node): node is Call {
  return node.type === "CallExpression";
}

export function isAccess(node: Tree.Node): node is Access {
  return node.type === "MemberExpression" || node.type === "IndexExpression";
}

/** What comes before the `:` of a method's call. */
export function receiverOf({ base }: Call): Expression | undefined {
  return base.type === "MemberExpression" && base.indexer === ":" ? base.base : undefined;
}

/** The name in `a.name`, `a:name` or `a["name"]`. */
export function keyOf(access: Access): string | undefined {
  return access.type === "MemberExpression" ? access.identifier.name : stringOf(access.index);
}

/** The text of a string literal. A character that is escaped by its code becomes U+FFFD, which no rule minds. */
export function stringOf(node: Tree.Node | undefined): string | undefined {
  if (node?.type !== "StringLiteral") return undefined;
  const { raw } = node;
  if (raw[0] === "[") {
    const bracket = raw.indexOf("[", 1) + 1;
    return raw.slice(bracket, -bracket).replace(/^(\r\n?|\n\r?)/, "");
  }
  if (!raw.includes("\\")) return raw.slice(1, -1);
  return raw.slice(1, -1).replace(
    /\\(?:z\s*|(\d{1,3}|x..|u\{\w+\})|(.))/gs,
    (_, code, letter = "") => code ? "\ufffd" : ESCAPES[letter] ?? letter,
  );
}

/** A function as the script names it: `fs.write`, `write`, or `:cwd` in a chain. */
export function calleeName({ base }: Call): string {
  if (base.type === "Identifier") return base.name;
  if (base.type !== "MemberExpression") return "the function";
  const holder = base.base.type === "Identifier" ? base.base.name : "";
  return (holder || base.indexer === ":" ? holder + base.indexer : "") + base.identifier.name;
}

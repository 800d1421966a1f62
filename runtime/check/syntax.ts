/** The syntax tree of a file that Lua has already compiled. */
// @ts-types="@types/luaparse"
import luaparse from "luaparse";
// @ts-types="@types/luaparse"
import type * as Tree from "luaparse";

export type { Tree };
export type Expression = Tree.Expression;
export type Call = Tree.CallExpression | Tree.TableCallExpression | Tree.StringCallExpression;
export type Access = Tree.MemberExpression | Tree.IndexExpression;

/** All that Lua 5.4 has and the parser lacks: attributes, and escapes beyond Unicode. */
const NEWER_SYNTAX = /<\s*(?:const|close)\s*>|(?<=\\u\{)\w{6,}(?=\})/g;

const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

/** Throws a `SyntaxError` for what the parser cannot read. */
export function parse(text: string): Tree.Chunk {
  // Each character keeps its place.
  const older = text.replace(NEWER_SYNTAX, (found) => found.replace(/\S/g, found[0] === "<" ? " " : "0"));
  return luaparse.parse(older, { luaVersion: "5.3", ranges: true, comments: true });
}

/** Where a node starts and ends in the text. */
export function rangeOf(node: Tree.Node): [number, number] {
  return (node as Tree.Node & { range: [number, number] }).range;
}

export function isCall(node: Tree.Node): node is Call {
  return node.type === "CallExpression" || node.type === "TableCallExpression" ||
    node.type === "StringCallExpression";
}

export function isAccess(node: Tree.Node): node is Access {
  return node.type === "MemberExpression" || node.type === "IndexExpression";
}

export function argumentsOf(call: Call): Expression[] {
  if (call.type === "CallExpression") return call.arguments;
  return [call.type === "TableCallExpression" ? call.arguments : call.argument];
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

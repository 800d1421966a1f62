/** `shell-injection`. */
import { resolve, variableOf } from "../outline.ts";
import { piecesOf } from "../pieces.ts";
import { type Expression, isAccess, isCall, keyOf } from "../syntax.ts";
import type { Context } from "./rule.ts";

/** What follows this is itself a command, which the script means the shell to read. */
const BEFORE_COMMAND = /(^|[;&|({\n]|\b(exec|then|do|else))\s*$/;
/** The script's own word that it has quoted something. */
const QUOTED_NAME = /quot|escap/i;
/** How far a value is followed back. */
const MAX_STEPS = 50;

export function checkShellText(text: Expression, context: Context): void {
  const pieces = piecesOf(text, context.inference);
  const value = pieces.find((piece, index) => {
    const before = pieces[index - 1] ?? "";
    return typeof piece !== "string" && !(typeof before === "string" && isBeforeCommand(before, index)) &&
      isRaw(piece, context, { steps: 0 });
  });
  if (typeof value !== "object") return;
  context.report(
    text,
    "shell-injection",
    `the shell reads ${
      context.excerpt(value)
    } as code; pass it as a word, to cmd(...) or ward.script's run or shell`,
  );
}

function isBeforeCommand(text: string, index: number): boolean {
  // Blank text after another value only parts two words.
  return (index <= 1 || text.trim() !== "") && BEFORE_COMMAND.test(text.trimEnd().slice(-10));
}

/** Whether it is text that nothing can have quoted. A function without a definition may be one that quotes. */
function isRaw(node: Expression, context: Context, spent: { steps: number }): boolean {
  const { inference } = context;
  if (spent.steps++ > MAX_STEPS || inference.valueOf(node).isSafeInShell) return false;
  const raw = (part: Expression) => isRaw(part, context, spent);
  if (node.type === "LogicalExpression") return raw(node.right) || (node.operator === "or" && raw(node.left));
  if (isAccess(node)) return !QUOTED_NAME.test(keyOf(node) ?? "") && !isLiteralTable(node.base);
  if (node.type === "Identifier") {
    const variable = variableOf(node);
    if (!variable || variable.isCounter || QUOTED_NAME.test(node.name)) return false;
    return variable.sources.every((source) => !source || raw(source));
  }
  const pieces = piecesOf(node, inference);
  if (pieces[0] !== node) return pieces.some((piece) => typeof piece !== "string" && raw(piece));
  if (!isCall(node)) return node.type === "VarargLiteral";
  // What is joined from a table may have been quoted word by word.
  const joins = isAccess(node.base) && keyOf(node.base) === "concat";
  return !joins && inference.valueOf(node.base).callable !== undefined;
}

/** A table of settings that the script spells out. */
function isLiteralTable(base: Expression): boolean {
  const table = resolve(base);
  return table.type === "TableConstructorExpression" && table.fields.length > 0 &&
    table.fields.every(({ value }) => value.type.endsWith("Literal") && value.type !== "VarargLiteral");
}

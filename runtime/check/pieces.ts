/** Takes a string apart into the text that the script spells out and the values that it puts between. */
import type { Inference } from "./inference.ts";
import { resolve } from "./outline.ts";
import { type Call, type Expression, isCall, receiverOf, stringOf } from "./syntax.ts";

export type Piece = string | Expression;

/** Locals that are built of each other can double a string at each step. */
const MAX_STEPS = 200;

/** Text that follows text is joined to it. */
export function piecesOf(whole: Expression, inference: Inference): Piece[] {
  if (whole.type === "StringLiteral") return [stringOf(whole)!];
  const pieces: Piece[] = [];
  const pending: Piece[] = [whole];
  for (let steps = 0; pending.length > 0; steps++) {
    const piece = pending.pop()!;
    if (typeof piece === "string") {
      if (typeof pieces.at(-1) === "string") pieces.push(pieces.pop() + piece);
      else pieces.push(piece);
    } else {
      if (steps > MAX_STEPS) return [whole];
      const parts = partsOf(resolve(piece), inference);
      if (parts) pending.push(...parts.reverse());
      else pieces.push(piece);
    }
  }
  return pieces;
}

function partsOf(node: Expression, inference: Inference): Piece[] | undefined {
  if (node.type === "StringLiteral") return [stringOf(node)!];
  if (node.type === "NumericLiteral") return [node.raw];
  if (node.type === "BinaryExpression" && node.operator === "..") return [node.left, node.right];
  if (!isCall(node)) return undefined;
  return inference.isStandard(node.base, "tostring")
    ? node.arguments.slice(0, 1)
    : formatted(node, inference);
}

function formatted(call: Call, inference: Inference): Piece[] | undefined {
  const { callable } = inference.valueOf(call.base);
  if (!callable || callable !== inference.catalog.strings.fields.get("format")!.value()!.callable) {
    return undefined;
  }
  const receiver = receiverOf(call);
  const [format, ...values] = [...receiver ? [receiver] : [], ...call.arguments];
  const text = stringOf(format && resolve(format));
  const parts = text?.split(/(%[-+ #\d.]{0,9}[a-zA-Z%])/, MAX_STEPS);
  return parts?.map((part, index) => {
    if (index % 2 === 0) return part;
    if (part === "%%") return "%";
    const value = values.shift();
    // Any other directive gives a number.
    return value && /[sq]$/.test(part) ? value : "0";
  });
}

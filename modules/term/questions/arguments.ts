/** Reads the call forms of the four questions. */
import { startsWithBytes } from "../../../runtime/base/mod.ts";
import { Argument, PlainError } from "../../../runtime/binding/mod.ts";
import * as dialogues from "./dialogues.ts";

export function prompt(args: Argument[]): dialogues.Dialogue {
  const { text, options } = textAndOptions("prompt", "question", args);
  const trims = options.field("trim").optional?.isTruthy ?? true;
  return dialogues.prompt(text, options.field("default").optional?.bytes(), trims);
}

export function confirm(args: Argument[]): dialogues.Dialogue {
  const { text, options } = textAndOptions("confirm", "question", args);
  return dialogues.confirm(text, options.field("default").isTruthy);
}

export function password(args: Argument[]): dialogues.Dialogue {
  return dialogues.password(textAndOptions("password", "prompt", args).text);
}

export function choose([options]: Argument[]): dialogues.Dialogue {
  if (!options) throw new PlainError("term.choose expects arguments");
  if (options.type !== "table") throw new PlainError(`term.choose expects table, got ${options.type}`);
  const text = options.field("question").bytes();
  const list = options.field("choices").optional ?? options.field("options").optional ??
    options.field("choices");
  const choices = list.items().map((choice) => choice.bytes());
  if (choices.length === 0) throw new PlainError("term.choose requires non-empty choices");
  const fallback = options.field("default");
  return dialogues.choose(text, choices, fallback.isNil ? undefined : positionOf(fallback, choices));
}

function textAndOptions(name: string, key: string, [first, second]: Argument[]) {
  const refuse = (problem: string, culprit: Argument) =>
    new PlainError(`term.${name} ${problem}, got ${culprit.type}`);
  if (!first) throw new PlainError(`term.${name} expects arguments`);
  if (second?.optional) {
    if (first.type !== "string") throw refuse("first arg must be string", first);
    if (second.type !== "table") throw refuse("second arg must be table", second);
    return { text: first.bytes(), options: second };
  }
  if (first.type === "table") return { text: first.field(key).bytes(), options: first };
  if (first.type !== "string") throw refuse("expects string or table", first);
  return { text: first.bytes(), options: new Argument(undefined, 2) };
}

/** A default is one of the choices, or its position. */
function positionOf(fallback: Argument, choices: Uint8Array[]): number {
  let position: number;
  if (fallback.type === "string") {
    const wanted = fallback.bytes();
    const index = choices.findIndex((choice) =>
      choice.length === wanted.length && startsWithBytes(choice, wanted)
    );
    position = index + 1 || Number(fallback.text());
  } else {
    position = fallback.integer();
  }
  if (choices[position - 1]) return position;
  throw new PlainError(
    `term.choose default is out of range: ${fallback.describe()} is not among the ${choices.length} choices`,
  );
}

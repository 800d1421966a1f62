/** Questions that use the terminal itself, so that they work whatever stdin and stdout are. */
import { concatBytes, decodeLossy } from "../../../runtime/base/mod.ts";
import { ScriptError, type Steps } from "../../../runtime/binding/mod.ts";
import { unlessFailing } from "../../../runtime/files/mod.ts";
import { openScreen } from "../../../runtime/os/mod.ts";
import type { Sink } from "../../../runtime/stdio/mod.ts";
import { taken, until } from "../../../runtime/tasks/mod.ts";
import * as dialogues from "./dialogues.ts";
import { asking } from "./question.ts";
import { secretLines, terminalLines } from "./secret.ts";

type Answer = ReturnType<dialogues.Dialogue["result"]>;

let opened: ReturnType<typeof openScreen> | undefined;

export function confirmOnTerminal(text: Uint8Array, fallback: boolean | undefined): Steps<Answer> {
  return put(text, dialogues.yesOrNo(text, fallback), fallback);
}

export function askOnTerminal(
  text: Uint8Array,
  fallback: Uint8Array | undefined,
  isSecret: boolean,
): Steps<Answer> {
  const shown = dialogues.prompt(text, fallback, true);
  // A secret's default is a secret too.
  return put(text, isSecret ? { ...shown, isSecret, question: concatBytes([text, " "]) } : shown, fallback);
}

function* put(text: Uint8Array, dialogue: dialogues.Dialogue, fallback: Answer): Steps<Answer> {
  const quoted = JSON.stringify(decodeLossy(text));
  const screen = opened ??= unlessFailing(openScreen);
  if (!screen && fallback !== undefined) return fallback;
  if (!screen) throw new ScriptError(`no terminal to ask ${quoted} on, and it has no default`);
  const output: Sink = {
    name: "the terminal",
    isTerminal: () => true,
    forChild: () => "null",
    writeSync: (bytes) => screen.writeSync(bytes),
  };
  const answer = asking(dialogue, dialogue.isSecret ? secretLines() : terminalLines(), output);
  yield* until(answer);
  const result = (yield* taken(answer)) as Answer;
  // Ctrl-D must not pass for a yes.
  if (result === undefined) throw new ScriptError(`${quoted} got no answer`);
  return result;
}

/** Turns what host code throws into the text of a Lua error, and remembers which of those are stops. */
import { PlainError, Stop } from "../base/errors.ts";
import { hidePasswords } from "../base/passwords.ts";
import { describeError } from "../deno/wording.ts";
import type { Thread } from "./api.ts";
import { positioned } from "./position.ts";

/** An error is a Lua string, which has no identity but its bytes. Those of a stop include its place. */
const stops = new Set<string>();

/** `name` is that of the function that threw, if any. */
export function raisedText(thrown: unknown, L: Thread, name = ""): string {
  const prefix = thrown instanceof PlainError || !name ? "" : `${name}: `;
  const text = positioned(prefix + hidePasswords(describeError(thrown)), L);
  if (thrown instanceof Stop) stops.add(text);
  return text;
}

/** Whether `message` is a stop that was raised in this run, as it was or inside other text. */
export function carriesStop(message: string): boolean {
  return stops.values().some((stop) => /:\d+: /.test(stop) ? message.includes(stop) : message === stop);
}

import { positioned } from "../engine/position.ts";
import { logOwn } from "../messages/log.ts";

/** A loop that makes up its messages must not fill the memory. */
const MAX_REMEMBERED = 10_000;

const given = new Set<string>();

/** Tells of a likely mistake on stderr, behind the script's line, once for each place. It obeys `WARD_LOG`. */
export function warnOnce(message: string): void {
  warnOnceAsWorded(positioned(message));
}

/** For a `text` that already starts with its place. */
export function warnOnceAsWorded(text: string): void {
  if (given.has(text)) return;
  if (given.size === MAX_REMEMBERED) given.clear();
  given.add(text);
  logOwn("warn", text);
}

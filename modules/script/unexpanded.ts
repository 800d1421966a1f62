/** Paths that were written as if a shell would expand them. Any of them may be a real name, so none raises. */
import { warnOnce } from "../../runtime/binding/mod.ts";
import * as files from "../../runtime/files/mod.ts";

/** A sign of the mistake, and what to write instead. */
type Habit = [sign: RegExp, advice: string];

export const HOME: Habit = [/^~(?=\/|$)/, "for the home directory, use sh.home"];
export const VARIABLE: Habit = [/^\$(?:[A-Z_]\w*|\{\w+\})(?=\/|$)/, "for a variable, use sh.env"];
export const WILDCARD: Habit = [/\*|\{[^{},]*,[^{}]*\}/, "for the matches of a pattern, use sh.glob"];

/** Warns if `path` shows one of the `habits`, and nothing really has a name like that. */
export function warnIfUnexpanded(path: string, habits: Habit[] = [HOME, VARIABLE, WILDCARD]): string {
  for (const [sign, advice] of habits) {
    const found = sign.exec(path);
    if (!found) continue;
    const end = `${path}/`.indexOf("/", found.index + found[0].length);
    if (isMissing(path.slice(0, end))) {
      warnOnce(`${path}: "${found[0]}" is not expanded in a path; ${advice}`);
    }
  }
  return path;
}

/** A symlink's text is read from the link's directory, where one that was meant from here leads nowhere. */
export function warnIfMisaimed(target: string, link: string): void {
  warnIfUnexpanded(target, [HOME, VARIABLE]);
  const reached = files.join(files.dirname(link) || ".", target);
  if (files.isAbsolute(target) || !isMissing(reached) || isMissing(target)) return;
  warnOnce(
    `${link} leads to ${reached}, which is missing: a relative target starts at the link's directory, not at the working directory`,
  );
}

/** False where that cannot be told. */
function isMissing(path: string): boolean {
  return files.ifPossible(() => files.statEntry(files.resolvePath(path)) === undefined) ?? false;
}

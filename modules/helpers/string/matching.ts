/** The `match*` functions. */
import { compileRegex, type Match } from "./regex.ts";

/** `$$`, `${name}` or `$name`. Any other dollar sign is itself. */
const REFERENCE = /\$(?:\$|\{([^}]+)\}|(\w+))/g;

/** The groups of each of the first `limit` matches. */
export function findMatches(text: string, pattern: string, limit: number): Match["groups"][] {
  return compileRegex(pattern).matches(text).take(limit).map(({ groups }) => groups).toArray();
}

export function replaceMatches(text: string, pattern: string, template: string, limit: number): string {
  const regex = compileRegex(pattern);
  let result = "";
  let copiedUpTo = 0;
  for (const { start, end, groups } of regex.matches(text).take(limit)) {
    result += text.slice(copiedUpTo, start);
    result += template.replace(REFERENCE, (_reference, braced?: string, bare?: string) => {
      const name = braced ?? bare;
      if (name === undefined) return "$";
      return groups[/^\d+$/.test(name) ? Number(name) : regex.groupNames.get(name) ?? -1] ?? "";
    });
    copiedUpTo = end;
  }
  return result + text.slice(copiedUpTo);
}

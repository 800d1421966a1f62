/** The environment of the process, with U+FFFD for what is not UTF-8. Deno throws on that, or leaves it out. */
import { valueQuotedIn } from "../deno/wording.ts";
import { readSystemFile } from "../files/system_file.ts";

const REPLACEMENT = "\ufffd";

let undecodable: Map<string, string> | undefined;

export function inheritedValue(name: string): string | undefined {
  try {
    return Deno.env.get(name) ?? (name.includes(REPLACEMENT) ? undecodableVariables().get(name) : undefined);
  } catch (error) {
    if (error instanceof Deno.errors.InvalidData) return valueQuotedIn(error.message);
    throw error;
  }
}

export function inheritedEntries(): [string, string][] {
  const entries = Object.entries(Deno.env.toObject());
  for (const name of undecodableVariables().keys()) {
    // It may have been changed or removed since the start.
    const value = inheritedValue(name);
    if (value !== undefined) entries.push([name, value]);
  }
  return entries;
}

/** Those that the process started with. Only Linux tells, and not in a sandbox. */
function undecodableVariables(): Map<string, string> {
  if (undecodable) return undecodable;
  const isGranted = Deno.permissions.querySync({ name: "env" }).state === "granted";
  const lines = (isGranted && readSystemFile("/proc/self/environ") || "").split("\0");
  const pairs = lines.filter((line) => line.includes(REPLACEMENT)).map((line) =>
    /^([^=]+)=(.*)$/s.exec(line)
  );
  return undecodable = new Map(pairs.filter((pair) => pair !== null).map(([, name, value]) => [name, value]));
}

/** The environment of the process, with U+FFFD for what is not UTF-8. Deno throws on that, or leaves it out. */
import { concatBytes, decodeLossy } from "../../runtime/bytes.ts";
import { readSystemFile } from "../host/system.ts";

const REPLACEMENT = "\ufffd";
const ESCAPED: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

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

/** Deno's complaint ends with the whole value, quoted and escaped as Rust does it. */
function valueQuotedIn(message: string): string {
  const pieces = message.slice(message.indexOf('"') + 1, -1).split(/\\(x..|u\{\w+\}|.)/);
  const unescape = (escape: string) => {
    if (escape[0] === "x") return Uint8Array.of(parseInt(escape.slice(1), 16));
    return escape[0] === "u"
      ? String.fromCodePoint(parseInt(escape.slice(2), 16))
      : ESCAPED[escape] ?? escape;
  };
  return decodeLossy(concatBytes(pieces.map((piece, i) => i % 2 ? unescape(piece) : piece)));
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

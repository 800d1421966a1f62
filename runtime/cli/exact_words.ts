/** Deno puts U+FFFD in place of an argument's bytes that are not UTF-8, which would name another file. */
import { decodeExact } from "../base/bytes.ts";
import { quietly, ScriptError } from "../base/errors.ts";

export function refuseAlteredWords(words: readonly string[]): void {
  const suspect = words.find((word) => word.includes("\uFFFD"));
  if (suspect === undefined || isCommandLineText()) return;
  throw new ScriptError(
    `the argument '${suspect}' is not valid UTF-8; pass such bytes on stdin or in a file`,
  );
}

/** Only Linux can tell a U+FFFD that was really given from a replacement. */
function isCommandLineText(): boolean {
  return quietly(() => decodeExact(Deno.readFileSync("/proc/self/cmdline")) !== undefined) ?? false;
}

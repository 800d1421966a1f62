/** What a body must satisfy before it is kept. */
import defer * as nodeCrypto from "node:crypto";
import { ScriptError, type Steps } from "../../../runtime/binding/mod.ts";
import { readChunks } from "../../fs/api.ts";
import type { Source } from "../client/exchange.ts";
import { tooLarge } from "./outcome.ts";

export interface Checks {
  maxBytes: number;
  /** In lower case. */
  sha256?: string;
}

/** `source`, which now throws if its content fails `checks`. `subject` names it in the error. */
export function checked(source: Source, { maxBytes, sha256 }: Checks, subject: string): Source {
  return function* (consume) {
    const hash = sha256 && nodeCrypto.createHash("sha256");
    let size = 0;
    yield* source((chunk) => {
      if (size + chunk.length > maxBytes) throw tooLarge(maxBytes, size);
      size += chunk.length;
      if (hash) hash.update(chunk);
      consume(chunk);
    });
    const digest = hash && hash.digest("hex");
    if (digest !== sha256) throw digestMismatch(subject, sha256!, digest!);
  };
}

export function digestMismatch(subject: string, expected: string, found: string): ScriptError {
  return new ScriptError(`${subject}: sha256 mismatch: expected ${expected}, got ${found}`);
}

/** `path` is ready for the OS. */
export function* digestOfFile(path: string): Steps<string> {
  const hash = nodeCrypto.createHash("sha256");
  yield* readChunks(path, (chunk) => void hash.update(chunk));
  return hash.digest("hex");
}

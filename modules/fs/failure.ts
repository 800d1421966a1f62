/** Tells the failures of the file system from everything else that can be thrown, and words them. */
import { describeError, errorCode, isRefusal, ScriptError } from "../../runtime/errors.ts";

/** A failure whose message is complete. Functions with a result report it there; the others raise it. */
export class FileFailure extends ScriptError {}

/** Deno gives no `code` to the rarer failures. Their numbers differ between platforms; their words do not. */
const CODES_BY_TEXT: Record<string, string> = {
  "File name too long": "ENAMETOOLONG",
  "No such process": "ESRCH",
  "Operation not supported": "ENOTSUP",
  "Read-only file system": "EROFS",
  "Text file busy": "ETXTBSY",
  "Too many levels of symbolic links": "ELOOP",
};

/** False for a refusal by the sandbox, which must not pass for a missing or unreadable file. */
export function isOsFailure(error: unknown): boolean {
  if (!(error instanceof Error) || error instanceof ScriptError || isRefusal(error)) return false;
  return errorCode(error) !== undefined || /\(os error \d+\)/.test(error.message) ||
    error instanceof Deno.errors.InvalidData;
}

export function hasCode(error: unknown, codes: readonly string[]): boolean {
  if (!isOsFailure(error)) return false;
  return codes.includes(errorCode(error) ?? CODES_BY_TEXT[describeError(error).split(" (")[0]]);
}

/** What to throw for `error`: an OS failure comes to name `subject`, and the rest is left as it is. */
export function blaming(subject: string, error: unknown): unknown {
  return isOsFailure(error) ? new FileFailure(`${subject}: ${describeError(error)}`) : error;
}

/**
 * For a look at a path that is about to be changed, or for a better way to change it. A sandbox may allow
 * the change alone, and then judges that.
 */
export function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (!isRefusal(error)) throw error;
  }
}

/** The result of `action`, or undefined if the OS fails it: with any error, or with one of `codes`. */
export function unlessFailing<T>(action: () => T, codes?: readonly string[]): T | undefined {
  try {
    return action();
  } catch (error) {
    if (codes ? hasCode(error, codes) : isOsFailure(error)) return undefined;
    throw error;
  }
}

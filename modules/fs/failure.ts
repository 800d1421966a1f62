/** Tells the failures of the file system from everything else that can be thrown, and words them. */
import { describeError, errorCode, isRefusal, ScriptError } from "../../runtime/errors.ts";

/** A failure whose message is complete. Functions with a result report it there; the others raise it. */
export class FileFailure extends ScriptError {}

/** False for a refusal by the sandbox, which must not pass for a missing or unreadable file. */
export function isOsFailure(error: unknown): boolean {
  if (!(error instanceof Error) || error instanceof ScriptError || isRefusal(error)) return false;
  return errorCode(error) !== undefined || "errno" in error || error instanceof Deno.errors.InvalidData;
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
    if (isOsFailure(error) && (codes?.includes(errorCode(error)!) ?? true)) return undefined;
    throw error;
  }
}

/** Tells the failures of the file system from everything else that can be thrown, and words them. */
import { isRefusal, OutOfMemory, ScriptError, Stop } from "../base/errors.ts";
import { describeError, hasCode, isOsFailure } from "../deno/wording.ts";

/** A failure whose message is complete. Functions with a result report it there; the others raise it. */
export class FileFailure extends ScriptError {}

/** `<subject>: <description>`, where the subject is the path or program at fault. */
export function describeFailure(subject: string, error: unknown): string {
  return `${subject}: ${describeError(error)}`;
}

/** Runs `action`, naming `subject` in the error if it fails. A refusal names its own resource. */
export function naming<T>(subject: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const isComplete = error instanceof OutOfMemory || error instanceof Stop || isRefusal(error);
    throw error instanceof Error && !isComplete ? new ScriptError(describeFailure(subject, error)) : error;
  }
}

/** What to throw for `error`: an OS failure comes to name `subject`, and the rest is left as it is. */
export function blaming(subject: string, error: unknown): unknown {
  return isOsFailure(error) ? new FileFailure(describeFailure(subject, error)) : error;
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

/** The result of `action`, or undefined if the sandbox refuses it or, as for `unlessFailing`, the OS fails it. */
export function ifPossible<T>(action: () => T, codes?: readonly string[]): T | undefined {
  return unlessRefused(() => unlessFailing(action, codes));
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

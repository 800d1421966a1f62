/** The errors host code throws, and the words a script sees for them. */

/** Raised in Lua as `FILE:LINE: function: message`. */
export class ScriptError extends Error {}

/** Raised in Lua as `FILE:LINE: message`, for messages that need no function name. */
export class PlainError extends ScriptError {}

/** Raised in Lua as its own out-of-memory error. */
export class OutOfMemory extends Error {
  constructor() {
    super("not enough memory");
  }
}

/** Deno leaves the number out of some errors, notably those of starting a program. */
const OS_TEXT: Record<string, string> = {
  ENOENT: "No such file or directory (os error 2)",
  EACCES: "Permission denied (os error 13)",
  EEXIST: "File exists (os error 17)",
  ENOTDIR: "Not a directory (os error 20)",
  EISDIR: "Is a directory (os error 21)",
  EPIPE: "Broken pipe (os error 32)",
};

/** The errno name of an OS failure, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === "string" ? code : undefined;
}

/** True for a refusal by the sandbox, which must never pass for an ordinary OS failure. */
export function isRefusal(error: unknown): boolean {
  return error instanceof Deno.errors.NotCapable;
}

/** One line for any thrown value. An OS failure reads `<description> (os error N)`. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof ScriptError) return error.message;
  if (isRefusal(error)) return describeRefusal(error.message);
  return /^.*?\(os error \d+\)/.exec(error.message)?.[0] ?? OS_TEXT[errorCode(error) ?? ""] ?? error.message;
}

/** `<subject>: <description>`, where the subject is the path or program at fault. */
export function describeFailure(subject: string, error: unknown): string {
  return `${subject}: ${describeError(error)}`;
}

/** Runs `action`, naming `subject` in the error if it fails. A refusal names its own resource. */
export function naming<T>(subject: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Error) || error instanceof OutOfMemory || isRefusal(error)) throw error;
    throw new ScriptError(describeFailure(subject, error));
  }
}

function describeRefusal(message: string): string {
  const parts = /^Requires (.*?), (?:run again with|specify the required).*?(--allow-\w+)/s.exec(message);
  return parts ? `permission denied: ${parts[1]} needs ${parts[2]}` : `permission denied: ${message}`;
}

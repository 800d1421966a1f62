/** The errors that host code throws. */

/** Raised in Lua as `FILE:LINE: function: message`. */
export class ScriptError extends Error {}

/** Raised in Lua as `FILE:LINE: message`, for messages that need no function name. */
export class PlainError extends ScriptError {}

/** Unwinds a script whose run is ending. It is no failure, and nothing should be tried again after it. */
export class Stop extends PlainError {}

/** Raised in Lua as its own out-of-memory error. */
export class OutOfMemory extends Error {
  constructor() {
    super("not enough memory");
  }
}

/** The errno name of an OS failure, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === "string" ? code : undefined;
}

/** True for a refusal by the sandbox, which must never pass for an ordinary OS failure. */
export function isRefusal(error: unknown): boolean {
  return error instanceof Deno.errors.NotCapable;
}

/** The result of `action`, or undefined whatever it throws: for what Ward can do without. */
export function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

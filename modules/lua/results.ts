/** The results by which Lua's library reports a failure of the OS, and the end of a command. */
import { isRefusal } from "../../runtime/base/mod.ts";
import { type HostResult, isSteps, type Multiple, multiple, type Steps } from "../../runtime/binding/mod.ts";
import { describeError } from "../../runtime/deno/mod.ts";

const FAILURES = {
  EBADF: "Bad file descriptor (os error 9)",
  EINVAL: "Invalid argument (os error 22)",
  ESPIPE: "Illegal seek (os error 29)",
  EPIPE: "Broken pipe (os error 32)",
};

export function osError(code: keyof typeof FAILURES): Error {
  return new Error(FAILURES[code]);
}

export interface Failure {
  /** As `strerror` words it. */
  text: string;
  number: number;
}

/** The failure of the OS behind `error`. Anything else, such as a refusal by the sandbox, is thrown again. */
export function failureOf(error: unknown): Failure {
  const parts = error instanceof Error && !isRefusal(error) &&
    /(?:^|: )([^:]*) \(os error (\d+)\)$/.exec(describeError(error));
  if (!parts) throw error;
  return { text: parts[1], number: Number(parts[2]) };
}

/** The results of `action`, or nil, a message that starts with `subject`, and the error's number. */
export function* reporting(action: () => HostResult, subject?: string): Steps<HostResult> {
  try {
    const result = action();
    return isSteps(result) ? (yield* result) as HostResult : result;
  } catch (error) {
    const { text, number } = failureOf(error);
    return multiple(undefined, subject === undefined ? text : `${subject}: ${text}`, number);
  }
}

export function commandResults({ code, signal }: { code: number; signal?: number }): Multiple {
  return signal ? multiple(undefined, "signal", signal) : multiple(code === 0 || undefined, "exit", code);
}

/** What every change to the file system, and every question to it, has in common. */
import { isRefusal, sandbox } from "../../runtime/base/mod.ts";
import { type Argument, type HostFunction, isSteps, type Steps } from "../../runtime/binding/mod.ts";
import { describeError } from "../../runtime/deno/mod.ts";
import { blaming, FileFailure, resolvePath, unlessFailing } from "../../runtime/files/mod.ts";
import { shellWords, trace } from "../../runtime/stdio/mod.ts";
import { readPath } from "./paths.ts";

/** The options of a change, for `--trace`. Those that are off are left out. */
export type Details = Record<string, boolean | string | number | undefined>;

/**
 * Traces a change and makes it. `name` is such as `fs.write`, and `action` gets the paths ready for the OS.
 * A failure is traced too, and raised with the paths in its message.
 */
export function* change<T>(
  name: string,
  paths: string[],
  details: Details,
  action: (...resolved: string[]) => Steps<T> | T,
): Steps<T> {
  trace(() => {
    const words = Object.entries(details).filter(([, value]) => value !== false && value !== undefined);
    return shellWords([name, ...paths, ...words.map(([k, v]) => v === true ? k : `${k}=${v}`)]);
  });
  let result!: T;
  try {
    yield* sandbox.changing(function* () {
      const outcome = action(...paths.map(resolvePath));
      result = (isSteps(outcome) ? yield* outcome : outcome) as T;
    })!;
    return result;
  } catch (error) {
    const failure = blaming(paths.join(" -> "), error);
    if (isFailure(failure)) trace(() => `${name} failed: ${describeError(failure)}`);
    throw failure;
  }
}

/** Whether the OS or the sandbox stood in the way, rather than the run ending. */
export function isFailure(error: unknown): boolean {
  return error instanceof FileFailure || isRefusal(error);
}

export function query<T>(path: Argument, action: (resolved: string) => T): T {
  const text = readPath(path);
  try {
    return action(resolvePath(text));
  } catch (error) {
    throw blaming(text, error);
  }
}

/** A host function that gives false for any failure of the OS. */
export function predicate(test: (resolved: string) => boolean | null): HostFunction {
  return (path) => query(path, (resolved) => unlessFailing(() => test(resolved)) ?? false);
}

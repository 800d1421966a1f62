/** Facts about the machine that the OS may be unable to give. */
import { isRefusal } from "../../runtime/base/mod.ts";

/** `fallback` if the OS has no answer. A refusal by the sandbox is still raised. */
export function factOr<T>(fallback: T, ask: () => T): T {
  try {
    return ask();
  } catch (error) {
    if (isRefusal(error)) throw error;
    return fallback;
  }
}

export function hostname(): string {
  return factOr("", () => Deno.hostname());
}

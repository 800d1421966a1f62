/** Facts about the machine that the OS may be unable to give. */
import { decodeLossy } from "../../runtime/bytes.ts";
import { isRefusal } from "../../runtime/errors.ts";
import { sandbox } from "../../runtime/permissions/hooks.ts";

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

/** A file in which the system describes itself. The script did not name it, so a refusal counts as absence. */
export function readSystemFile(path: string): string | undefined {
  const read = () => Deno.readFileSync(path);
  try {
    const mayKnowSystem = Deno.permissions.querySync({ name: "sys" }).state === "granted";
    return decodeLossy(mayKnowSystem ? sandbox.asWard(read) : read());
  } catch {
    return undefined;
  }
}

import { quietly } from "../base/errors.ts";
import { decodeLossy } from "../base/bytes.ts";
import { sandbox } from "../base/sandbox.ts";

/** A file in which the system describes itself. The script did not name it, so a refusal counts as absence. */
export function readSystemFile(path: string): string | undefined {
  const read = () => decodeLossy(Deno.readFileSync(path));
  const mayKnowSystem = Deno.permissions.querySync({ name: "sys" }).state === "granted";
  return quietly(() => mayKnowSystem ? sandbox.asWard(read) : read());
}

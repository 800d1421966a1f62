/** Bounds what Ward holds of a child's output. */
import { ScriptError } from "../../../runtime/errors.ts";

const MAX_HELD_MIB = 512;
const MAX_HELD_BYTES = MAX_HELD_MIB * 2 ** 20;

/** Accounts for more bytes, and throws if there is no room for them. */
export type Charge = (bytes: number) => void;

/** Throws if `size` is more than Ward holds of one `thing`, such as a line. */
export function checkSize(size: number, thing: string, advice: string): void {
  if (size > MAX_HELD_BYTES) throw new ScriptError(`${thing} exceeds ${MAX_HELD_MIB} MiB; ${advice}`);
}

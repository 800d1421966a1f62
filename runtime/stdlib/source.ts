/** Reads Lua source from files. */
import { readSavedText } from "../base/text_encoding.ts";
import { compile } from "../engine/compile.ts";
import type { LuaFunction } from "../engine/refs.ts";
import type { Output } from "../engine/values.ts";
import { resolvePath } from "../files/directory.ts";
import { naming } from "../files/failure.ts";

const HASH = 0x23;
/** Lua ends a line at either. */
const [NEWLINE, RETURN] = [0x0a, 0x0d];

/** The code in a saved file: without a byte-order mark or a first line that starts with `#`. */
export function sourceOf(saved: Uint8Array): Uint8Array {
  const { bytes } = readSavedText(saved);
  if (bytes[0] !== HASH) return bytes;
  // The line's end stays, so that line numbers do.
  const end = bytes.findIndex((byte) => byte === NEWLINE || byte === RETURN);
  return bytes.subarray(end < 0 ? bytes.length : end);
}

/** The compiled file, or the message of its syntax error. Throws if it cannot be read. */
export function compileFile(path: string, environment?: { value: Output }): LuaFunction | Uint8Array {
  const source = naming(`cannot open ${path}`, () => sourceOf(Deno.readFileSync(resolvePath(path))));
  return compile(source, `@${path}`, environment);
}

import { decodeLossy } from "../base/bytes.ts";
import { display, typeOf } from "../engine/convert.ts";
import { LuaTable } from "../engine/refs.ts";
import { invoke, LuaError, type Steps } from "../engine/steps.ts";
import type { Value } from "../engine/values.ts";

/** The message for a value that a script has raised. */
export function* errorText(value: Value): Steps<string> {
  const fallback = `(error object is a ${typeOf(value)} value)`;
  if (value instanceof LuaTable && value.metatable?.get("__tostring") === undefined) {
    const message = value.get("message");
    return message instanceof Uint8Array ? decodeLossy(message) : fallback;
  }
  try {
    const [text] = value instanceof Uint8Array ? [value] : yield* invoke(() => display(value));
    return decodeLossy(text as Uint8Array);
  } catch (error) {
    if (error instanceof LuaError) return fallback;
    throw error;
  }
}

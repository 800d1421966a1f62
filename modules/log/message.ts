/** The text of a record's message. */
import { decodeLossy } from "../../runtime/base/mod.ts";
import { type Argument, display, ScriptError } from "../../runtime/binding/mod.ts";
import defer * as json from "../convert/api.ts";

export function messageOf(values: readonly Argument[]): string {
  return values.map(shown).join(" ");
}

function shown({ value, type }: Argument): string {
  if (value instanceof Uint8Array) return decodeLossy(value);
  if (type === "userdata") return "<userdata>";
  if (type === "function" || type === "thread") return `<${decodeLossy(display(value))}>`;
  try {
    return json.encodeJson(value, json.prettyLayout("  "));
  } catch (error) {
    if (error instanceof ScriptError) return "<unknown>";
    throw error;
  }
}

import { Float, LuaRef, type Value } from "../../../runtime/binding/mod.ts";
import { formatPlainDecimal } from "../../convert/api.ts";

/** How `table.join` writes a value. */
export function joinedForm(value: Value): Uint8Array | string {
  if (value instanceof Uint8Array) return value;
  if (value instanceof LuaRef) return `[${value.type}]`;
  if (value instanceof Float) return formatPlainDecimal(value.value);
  return typeof value === "number" ? formatPlainDecimal(value) : String(value ?? "nil");
}

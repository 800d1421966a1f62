import { Float, LuaRef, type Value } from "../../../runtime/binding/mod.ts";

/** How `table.join` writes a value. */
export function joinedForm(value: Value): Uint8Array | string {
  if (value instanceof Uint8Array) return value;
  if (value instanceof LuaRef) return `[${value.type}]`;
  if (value instanceof Float) return plainDecimal(value.value);
  return typeof value === "number" ? plainDecimal(value) : String(value ?? "nil");
}

/** The shortest digits that give `n` back, never with an exponent. */
function plainDecimal(n: number): string {
  if (n < 0 || Object.is(n, -0)) return `-${plainDecimal(-n)}`;
  if (n === Infinity) return "inf";
  const [mantissa, exponent] = String(n).split("e");
  if (!exponent) return mantissa;
  const [digits, power] = [mantissa.replace(".", ""), Number(exponent)];
  return power > 0 ? digits.padEnd(power + 1, "0") : `0.${"0".repeat(-power - 1)}${digits}`;
}

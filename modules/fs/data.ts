/** What `fs.write` makes of each kind of Lua value. */
import { Argument, display, PathLike } from "../../runtime/binding/mod.ts";
import { encode } from "../../runtime/bytes.ts";

export function dataBytes(data: Argument): Uint8Array {
  switch (data.type) {
    case "string":
      return data.bytes();
    case "nil":
      return new Uint8Array();
    case "boolean":
      return display(data.value);
    case "number":
      return encode(typeof data.value === "bigint" ? String(data.value) : plainDecimal(data.number()));
    case "table":
      return byteArray(data);
    default:
      return encode(data.asHandle(PathLike)?.text ?? data.expected("string, number or array of bytes"));
  }
}

function byteArray(data: Argument): Uint8Array {
  const items = data.table().list();
  if (data.table().entries().length !== items.length) data.fail("a table must be an array of bytes");
  return Uint8Array.from(items, (value, i) => {
    const item = new Argument(value, `item ${i + 1} of the data`);
    const byte = item.type === "number" ? item.number() : NaN;
    return (byte & 0xff) === byte ? byte : item.expected("an integer from 0 to 255");
  });
}

/** The shortest digits that read back as `n`, without an exponent. */
function plainDecimal(n: number): string {
  if (!Number.isFinite(n)) return String(n).replace("Infinity", "inf");
  const [mantissa, exponent] = String(Math.abs(n)).split("e");
  if (exponent === undefined) return String(n);
  const [digits, power] = [mantissa.replace(".", ""), Number(exponent)];
  return (n < 0 ? "-" : "") +
    (power < 0 ? `0.${"0".repeat(-power - 1)}${digits}` : digits.padEnd(power + 1, "0"));
}

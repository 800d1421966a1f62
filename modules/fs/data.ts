/** What `fs.write` makes of each kind of Lua value. */
import { encode } from "../../runtime/base/mod.ts";
import { Argument, display, PathLike } from "../../runtime/binding/mod.ts";
import defer * as numbers from "../convert/api.ts";

export function dataBytes(data: Argument): Uint8Array {
  switch (data.type) {
    case "string":
      return data.bytes();
    case "nil":
      return new Uint8Array();
    case "boolean":
      return display(data.value);
    case "number":
      return encode(
        typeof data.value === "bigint" ? String(data.value) : numbers.formatPlainDecimal(data.number()),
      );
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

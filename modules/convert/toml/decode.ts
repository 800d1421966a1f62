/** TOML text to data. */
import { parse, TomlError } from "smol-toml";
import { float, type Output, ScriptError } from "../../../runtime/binding/mod.ts";
import { type Data, type DataMap, fromBigInt, NESTING_LIMIT, type Path, TOO_DEEP } from "../data.ts";
import { toLua } from "../mapping.ts";
import { type DecodeOptions, locate, sourceText } from "../source.ts";
import { dateTable } from "./dates.ts";
import { nodeAt, scanLayout, type TableNode, type TomlNode, type ValueNode } from "./layout.ts";

export function decodeToml(bytes: Uint8Array, options: DecodeOptions): Output {
  return toLua(parseToml(sourceText(bytes, options)));
}

export function parseToml(saved: string): DataMap {
  // Multi-line strings must not depend on the file's line ends.
  const text = saved.replaceAll("\r\n", "\n");
  if (text.includes("\r")) {
    throw parseError(locate(text, text.indexOf("\r")), "line ends must be LF or CRLF, not CR");
  }
  try {
    const parsed = parse(text, { integersAsBigInt: true, maxDepth: NESTING_LIMIT });
    return new Conversion(text).convert(parsed) as DataMap;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.split("\n")[0].replace("Invalid TOML document: ", "")
      .replace(/^trying to redefine/, "duplicate key: $&").replace(/.*excessively nested.*/, TOO_DEEP);
    throw parseError(error, reason);
  }
}

function parseError({ line, column }: { line: number; column: number }, reason: string): ScriptError {
  return new ScriptError(`TOML parse error at line ${line}, column ${column}: ${reason}`);
}

class Conversion {
  readonly #path: Path = [];
  #root?: TableNode;

  constructor(readonly text: string) {}

  convert(value: unknown): Data {
    if (typeof value === "number") return float(value);
    if (typeof value === "bigint") {
      return BigInt.asIntN(64, value) === value
        ? fromBigInt(value)
        : this.#fail("integer out of 64-bit range");
    }
    if (typeof value !== "object") return value as string | boolean;
    if (value instanceof Date) {
      // A `Date` has lost everything below milliseconds.
      const { start, end } = this.#node() as ValueNode;
      return dateTable(this.text.slice(start, end)) ?? this.#fail("invalid date");
    }
    if (this.#path.length + 1 >= NESTING_LIMIT) this.#fail(TOO_DEEP);
    if (Array.isArray(value)) return value.map((item, i) => this.#convertAt(i + 1, item));
    return new Map(Object.entries(value!).map(([key, member]) => [key, this.#convertAt(key, member)]));
  }

  #convertAt(step: string | number, value: unknown): Data {
    this.#path.push(step);
    const data = this.convert(value);
    this.#path.pop();
    return data;
  }

  #node(): TomlNode {
    return nodeAt(this.#root ??= scanLayout(this.text).root, this.#path);
  }

  #fail(reason: string): never {
    throw parseError(locate(this.text, this.#node().start), reason);
  }
}

/** Lua values and data to JSON text. */
import type { Value } from "../../../runtime/binding/mod.ts";
import { type Data, floatValue, isScalar, type Scalar, sortedKeys } from "../data.ts";
import { fromLua, type MappingOptions } from "../mapping.ts";
import { formatFloat } from "../numbers.ts";

export interface JsonLayout {
  /** One level of indentation. Without it, everything goes on one line. */
  indent?: string;
  colon: string;
  comma: string;
  /** How a float is to be written, if not in the shortest way. */
  spell?: (float: number) => string | undefined;
}

export const COMPACT: JsonLayout = { colon: ":", comma: "," };

export function prettyLayout(indent: string): JsonLayout {
  return { indent, colon: ": ", comma: "," };
}

export function encodeJson(value: Value, layout: JsonLayout = COMPACT, options?: MappingOptions): string {
  return formatJson(fromLua(value, options), layout);
}

/** `margin` is the indentation of the line on which the text starts. */
export function formatJson(data: Data, layout: JsonLayout = COMPACT, margin = ""): string {
  if (isScalar(data)) return formatScalar(data, layout);
  const inner = margin + (layout.indent ?? "");
  const entries = data instanceof Map
    ? sortedKeys(data).map((key) =>
      JSON.stringify(key) + layout.colon + formatJson(data.get(key)!, layout, inner)
    )
    : data.map((item) => formatJson(item, layout, inner));
  const body = layout.indent === undefined || entries.length === 0
    ? entries.join(layout.comma)
    : `\n${inner}${entries.join(`,\n${inner}`)}\n${margin}`;
  return data instanceof Map ? `{${body}}` : `[${body}]`;
}

function formatScalar(scalar: Scalar, { spell }: JsonLayout): string {
  if (typeof scalar === "string") return JSON.stringify(scalar);
  const value = floatValue(scalar);
  if (value === undefined) return String(scalar);
  return Number.isFinite(value) ? spell?.(value) ?? formatFloat(value) : "null";
}

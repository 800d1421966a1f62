/** Dates and times, which Lua sees as a table with one special key. */
import type { Data, DataMap } from "../data.ts";

const DATE_KEY = "$__toml_private_datetime";

const TIME = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?`;
const OFFSET = String.raw`Z|[-+](?:[01]\d|2[0-3]):[0-5]\d`;
const DATE_OR_TIME = new RegExp(String.raw`^(?:(\d{4})-(\d\d)-(\d\d)(?:T${TIME}(?:${OFFSET})?)?|${TIME})$`);

/** The table for a date as TOML may write it, in RFC 3339 form. Undefined if there is no such date. */
export function dateTable(literal: string): DataMap | undefined {
  const text = literal.toUpperCase().replace(" ", "T").replace(/(?<=^|T)\d\d:\d\d(?!:)/, "$&:00");
  const parts = DATE_OR_TIME.exec(text);
  if (!parts || (parts[1] && !isDay(Number(parts[1]), Number(parts[2]), Number(parts[3])))) return undefined;
  return new Map([[DATE_KEY, text]]);
}

/** The text in `data` if it has the shape of a date. */
export function dateText(data: Data): string | undefined {
  const text = data instanceof Map && data.size === 1 ? data.get(DATE_KEY) : undefined;
  return typeof text === "string" ? text : undefined;
}

function isDay(year: number, month: number, day: number): boolean {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}

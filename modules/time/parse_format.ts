/** Reads a date by `%` directives. */
import { fromCivil, isInRange, type Moment, NANOS_PER_SECOND, toMoment } from "./calendar.ts";
import { MONTHS, NUMERIC, type Piece, piecesOf, WEEKDAYS } from "./directives.ts";
import { atOffset, indexOfName, nanosOf, offsetOf } from "./parse_standard.ts";
import { TimeZone } from "./time_zone.ts";

/** What was read, by numeric directive, and also `offset` and `pm`. */
type Fields = Record<string, number | undefined>;

const SAME_AS: Record<string, string> = { e: "d", k: "H", l: "I" };
const DATE_FIELDS = [..."YyCGgqmdjwuUWV"];
const NANOS_PER_DAY = 86_400n * NANOS_PER_SECOND;

const namePattern = (names: string[]) =>
  names.map((name) => `${name.slice(0, 3)}(?:${name.slice(3)})?`).join("|");

/** Nanoseconds since 1970, or undefined unless all of `text` matches and gives a whole, consistent date. */
export function parseWithFormat(format: string, text: string, zone: TimeZone): bigint | undefined {
  const fields: Fields = {};
  let abbreviation: string | undefined;
  let position = 0;
  for (const piece of piecesOf(format)) {
    const [source, store] = readerOf(piece);
    const pattern = new RegExp(source, piece.kind === "literal" ? "y" : "iy");
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (!match) return undefined;
    position = pattern.lastIndex;
    if (piece.kind === "word" && piece.name === "Z") abbreviation = match[0];
    for (const [name, value] of Object.entries(store(match[0].trim()))) {
      if (value === undefined || (fields[name] ??= value) !== value) return undefined;
    }
  }
  const wall = position === text.length ? resolve(fields) : undefined;
  if (wall === undefined || fields.s !== undefined) return wall;
  const at = (offset: number) => wall - BigInt(offset) * NANOS_PER_SECOND;
  if (fields.offset !== undefined) return at(fields.offset);
  if (zone === TimeZone.UTC) return at(fields.zone ?? 0);
  // The zone's own abbreviations come first: CST is not the same in Shanghai as in Chicago.
  return zone.resolve(wall, abbreviation) ?? (fields.zone === undefined ? undefined : at(fields.zone));
}

/** The pattern of a piece, and the fields that its text gives. */
function readerOf(piece: Piece): [string, (text: string) => Fields] {
  if (piece.kind === "literal") return [piece.text.split(/\s+/).map(RegExp.escape).join("\\s*"), () => ({})];
  const { name } = piece;
  if (piece.kind === "number") {
    const digits = name === "s" ? "-?\\d{1,15}" : `\\d{1,${NUMERIC[name].width}}`;
    const signed = "YG".includes(name) ? "[+-]\\d{1,6}|" : "";
    return [`\\s*(?:${signed}${digits})`, (text) => ({ [SAME_AS[name] ?? name]: Number(text) })];
  }
  if ("bB".includes(name)) return [namePattern(MONTHS), (text) => ({ m: indexOfName(MONTHS, text) + 1 })];
  if ("aA".includes(name)) return [namePattern(WEEKDAYS), (text) => ({ w: indexOfName(WEEKDAYS, text) })];
  if ("pP".includes(name)) return ["[ap]m", (text) => ({ pm: Number(/^p/i.test(text)) })];
  if (name.endsWith("z")) return ["\\s*(?:Z|[+-]\\d\\d:?\\d\\d)", (text) => ({ offset: offsetOf(text) })];
  if (name === "Z") {
    // Many zones have an offset, such as `-03`, for their abbreviation.
    return ["[a-z]+|[+-]\\d\\d(?:\\d\\d)?", (text) => {
      if (/^[+-]/.test(text)) return { offset: offsetOf(text.padEnd(5, "0")) };
      return offsetOf(text) === undefined ? {} : { zone: offsetOf(text) };
    }];
  }
  const digits = name.startsWith(".") ? "(?:\\.\\d+)?" : `\\d{${name[0]}}`;
  return [digits, (text) => ({ f: nanosOf(text.replace(".", "")) })];
}

/** What the clock showed, as if in UTC; or, given Unix seconds, the moment itself. */
function resolve(fields: Fields): bigint | undefined {
  const { H, I, pm, M: minute = 0, S: second = 0, f: nanosecond = 0, s: unixSeconds } = fields;
  if (unixSeconds !== undefined) {
    const nanos = BigInt(unixSeconds) * NANOS_PER_SECOND + BigInt(nanosecond);
    return isInRange(nanos) ? nanos : undefined;
  }
  if (I !== undefined && (I < 1 || I > 12 || (pm === undefined && H === undefined))) return undefined;
  const hour = H ?? (I === undefined ? 0 : I % 12 + 12 * pm!);
  if (pm !== undefined && Number(hour >= 12) !== pm) return undefined;
  const date = resolveDate(fields);
  return date && atOffset({ ...date, hour, minute, second, nanosecond }, 0);
}

/** The one day that agrees with every date field. */
function resolveDate(fields: Fields): Moment | undefined {
  const twoDigit = fields.y ?? fields.g;
  const year = fields.Y ?? fields.G ??
    (twoDigit === undefined ? undefined : (fields.C ?? (twoDigit < 69 ? 20 : 19)) * 100 + twoDigit);
  if (year === undefined) return undefined;
  const hasDay = fields.m !== undefined && fields.d !== undefined;
  const [month, day] = hasDay ? [fields.m!, fields.d!] : [1, 1];
  const start = fromCivil({ year, month, day, hour: 0, minute: 0, second: 0, nanosecond: 0 });
  if (start === undefined) return undefined;
  // Week dates reach a few days into the years on either side.
  const offsets = hasDay ? [0] : Array.from({ length: 372 }, (_, i) => i - 3);
  const matches = offsets.map((days) => toMoment(start + BigInt(days) * NANOS_PER_DAY)).filter((moment) =>
    DATE_FIELDS.every((name) => fields[name] === undefined || fields[name] === NUMERIC[name].of(moment))
  );
  return matches.length === 1 ? matches[0] : undefined;
}

/** `os.date`, and `os.time` of a table. */
import { concatBytes, decodeLossy } from "../../../runtime/base/mod.ts";
import { Argument, type HostResult, type LuaTable, PlainError } from "../../../runtime/binding/mod.ts";
import {
  fixedZone,
  formatMoment,
  isInRange,
  localZone,
  type Moment,
  NANOS_PER_SECOND,
  readingsOf,
  toMoment,
  wallSeconds,
  type Zone,
} from "../../time/api.ts";
import { type Arguments, integerOf } from "../arguments.ts";

const PERCENT = 0x25;
/** Those of C99. In the C locale, `E` and `O` change nothing. */
const CONVERSION = /^(?:[aAbBcCdDeFgGhHIjmMnprRStTuUVwWxXyYzZ%]|E[cCxXyY]|O[deHImMSuUVwWyY])/;
/** C neither pads a year nor marks a long one. */
const YEARS: Record<string, (moment: Moment) => string> = {
  Y: (m) => `${m.year}`,
  G: (m) => `${m.isoYear}`,
  C: (m) => `${Math.floor(m.year / 100)}`,
  F: (m) => `${m.year}${formatMoment(m, "-%m-%d")}`,
  c: (m) => `${formatMoment(m, "%a %b %e %T")} ${m.year}`,
};
const GMT = fixedZone("GMT");
const [HOUR, WEEK] = [3600, 7 * 86_400];
/** How far C looks for a time with the daylight saving that was asked for. */
const WEEKS_SEARCHED = 440;

export function date(args: Arguments): HostResult {
  let format = args.given(1)?.string(1).bytes() ?? Uint8Array.of(PERCENT, 0x63);
  const seconds = args.given(2)?.integer(2) ?? BigInt(Math.floor(Date.now() / 1000));
  const isUniversal = format[0] === 0x21;
  if (isUniversal) format = format.subarray(1);
  const moment = momentAt(seconds, isUniversal ? GMT : localZone(), "date");
  if (format.length === 2 && decodeLossy(format) === "*t") return fieldsOf(moment);

  const pieces: (Uint8Array | string)[] = [];
  for (let at; (at = format.indexOf(PERCENT)) !== -1;) {
    const rest = format.subarray(at + 1);
    const conversion = CONVERSION.exec(String.fromCharCode(...rest.subarray(0, 2)))?.[0] ??
      args.fail(1, `invalid conversion specifier '%${decodeLossy(rest)}'`);
    const letter = conversion.at(-1)!;
    pieces.push(format.subarray(0, at), YEARS[letter]?.(moment) ?? formatMoment(moment, `%${letter}`));
    format = rest.subarray(conversion.length);
  }
  return concatBytes([...pieces, format]);
}

/** Fields may be out of range; the table is changed to hold the ones that they come to. */
export function timeOfTable(args: Arguments): number {
  const table = args.at(1)!.type === "table" ? args.at(1)!.table() : args.expected(1, "table");
  const [year, month, day] = [field(table, "year", 1900), field(table, "month", 1), field(table, "day", 0)];
  const [hour, minute, second] = [
    field(table, "hour", 0, 12),
    field(table, "min", 0, 0),
    field(table, "sec", 0, 0),
  ];
  const isdst = table.lookup("isdst");
  const zone = localZone();
  // Seconds beyond a minute are time that passes, whatever the clocks do meanwhile.
  const shown = Math.min(Math.max(second, 0), 59);
  const wall = wallSeconds({ year, month, day, hour, minute, second: shown });
  if (Number.isNaN(wall)) throw unrepresentable("time");
  const seconds = wall - offsetFor(zone, wall, isdst === undefined ? undefined : isdst !== false) + second -
    shown;
  for (const [key, value] of Object.entries(fieldsOf(momentAt(BigInt(seconds), zone, "time")))) {
    table.set(key, value);
  }
  return seconds;
}

/** The offset by which C's `mktime` reads a clock. */
function offsetFor(zone: Zone, wall: number, isDst: boolean | undefined): number {
  const { valid, before, after } = readingsOf(zone, wall);
  const candidates = valid.length > 0 ? valid : [before, after].sort((a, b) => +a.isDst - +b.isDst);
  const fitting = candidates.find((period) => isDst === undefined || period.isDst === isDst);
  if (fitting) return fitting.offset;
  for (let weeks = 1; weeks <= WEEKS_SEARCHED; weeks++) {
    const near = [-weeks, weeks].map((n) => zone.periodAt(wall + n * WEEK)).find((it) => it.isDst === isDst);
    if (near) return near.offset;
  }
  return candidates[0].offset + (isDst ? HOUR : -HOUR);
}

/** C holds the field, less `origin`, in an `int`. */
function field(table: LuaTable, key: string, origin: number, fallback?: number): number {
  const argument = new Argument(table.lookup(key), key);
  const refuse = (problem: string): never => {
    throw new PlainError(`field '${key}' ${problem}`);
  };
  if (argument.isNil) return fallback ?? refuse("missing in date table");
  const value = Number(integerOf(argument) ?? refuse("is not an integer"));
  return ((value - origin) | 0) === value - origin ? value : refuse("is out-of-bound");
}

function momentAt(seconds: bigint, zone: Zone, result: "date" | "time"): Moment {
  if (!isInRange(seconds * NANOS_PER_SECOND)) throw unrepresentable(result);
  return toMoment(seconds * NANOS_PER_SECOND, zone);
}

function unrepresentable(result: "date" | "time"): Error {
  return new PlainError(`${result} result cannot be represented in this installation`);
}

function fieldsOf({ year, month, day, hour, minute, second, weekday, ordinal, period }: Moment): object {
  return {
    year,
    month,
    day,
    hour,
    min: minute,
    sec: second,
    wday: weekday + 1,
    yday: ordinal,
    isdst: period.isDst,
  };
}

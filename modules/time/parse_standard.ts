/** Reads the date forms that need no format. Each gives nanoseconds since 1970, or undefined. */
import { type Civil, fromCivil, NANOS_PER_SECOND, toMoment } from "./calendar.ts";
import { MONTHS, WEEKDAYS } from "./directives.ts";
import type { TimeZone } from "./time_zone.ts";

const RFC_3339 = /^(\d{4})-(\d\d)-(\d\d)[Tt ](\d\d):(\d\d):(\d\d)(?:\.(\d+))?([Zz]|[+-]\d\d:\d\d)$/;
const RFC_2822 =
  /^(?:([a-z]{3}),\s*)?(\d\d?)\s+([a-z]{3})\s+(\d{2,6})\s+(\d\d):(\d\d)(?::(\d\d))?\s+([+-]\d{4}|[a-z]+)(?:\s*\([^()]*\))?$/i;
const PLAIN = /^(\d{1,4})([-/])(\d\d?)\2(\d\d?)(?:\s+(\d\d?):(\d\d?)(?::(\d\d?))?)?$/;

const ZONE_HOURS = new Map(
  Object.entries({
    Z: 0,
    UT: 0,
    UTC: 0,
    GMT: 0,
    EDT: -4,
    EST: -5,
    CDT: -5,
    CST: -6,
    MDT: -6,
    MST: -7,
    PDT: -7,
    PST: -8,
  }),
);

export function parseRfc3339(text: string): bigint | undefined {
  const match = RFC_3339.exec(text);
  if (!match) return undefined;
  const [year, month, day, hour, minute, second] = match.slice(1, 7).map(Number);
  return atOffset(
    { year, month, day, hour, minute, second, nanosecond: nanosOf(match[7]) },
    offsetOf(match[8]),
  );
}

export function parseRfc2822(text: string): bigint | undefined {
  const match = RFC_2822.exec(text.trim());
  if (!match) return undefined;
  const [, weekday, day, month, year, hour, minute, second = "0", zone] = match;
  const century = year.length > 3 ? 0 : year.length === 2 && Number(year) < 50 ? 2000 : 1900;
  const date = { year: century + Number(year), month: indexOfName(MONTHS, month) + 1, day: Number(day) };
  const civil = {
    ...date,
    hour: Number(hour),
    minute: Number(minute),
    second: Number(second),
    nanosecond: 0,
  };
  const local = fromCivil({ ...civil, second: 0 });
  if (local === undefined || (weekday && indexOfName(WEEKDAYS, weekday) !== toMoment(local).weekday)) {
    return undefined;
  }
  return atOffset(civil, offsetOf(zone));
}

export function parseAnyForm(text: string, zone: TimeZone): bigint | undefined {
  return parseRfc3339(text.trim()) ?? parseRfc2822(text) ?? parsePlain(text.trim(), zone);
}

/** The moment at which clocks `offsetSeconds` east of UTC show `civil`. A leap second is the next minute's first. */
export function atOffset(civil: Civil, offsetSeconds: number | undefined): bigint | undefined {
  const leap = civil.second === 60 ? 1 : 0;
  const local = fromCivil({ ...civil, second: civil.second - leap });
  if (local === undefined || offsetSeconds === undefined) return undefined;
  return local + BigInt(leap - offsetSeconds) * NANOS_PER_SECOND;
}

/** Seconds east of UTC for `+01:00`, `-0530` or a zone's name. */
export function offsetOf(zone: string): number | undefined {
  const match = /^([+-])([01]\d|2[0-3]):?([0-5]\d)$/.exec(zone);
  if (match) return Number(`${match[1]}1`) * (Number(match[2]) * 3600 + Number(match[3]) * 60);
  const hours = ZONE_HOURS.get(zone.toUpperCase());
  return hours === undefined ? undefined : hours * 3600;
}

/** The digits after a decimal point as nanoseconds. */
export function nanosOf(digits = ""): number {
  return Number(digits.slice(0, 9).padEnd(9, "0"));
}

/** By the first three letters, in any case; -1 if absent. */
export function indexOfName(names: readonly string[], word: string): number {
  return names.findIndex((name) => name.slice(0, 3).toLowerCase() === word.slice(0, 3).toLowerCase());
}

function parsePlain(text: string, zone: TimeZone): bigint | undefined {
  const match = PLAIN.exec(text);
  if (!match) return undefined;
  const [year, , month, day, hour, minute, second] = match.slice(1).map((digits) => Number(digits ?? 0));
  const wall = atOffset({ year, month, day, hour, minute, second, nanosecond: 0 }, 0);
  return wall === undefined ? undefined : zone.resolve(wall);
}

/** A zone that is spelled out as POSIX does it: `CET-1CEST,M3.5.0,M10.5.0/3`. */
import type { Period, Zone } from "./zone.ts";

const NAME = String.raw`([A-Za-z]{3,}|<[\w+-]{3,}>)`;
const CLOCK = String.raw`([+-]?\d{1,3}(?::\d\d?){0,2})`;
const CHANGE = String.raw`,(J?\d{1,3}|M\d\d?\.[1-5]\.[0-6])(?:/${CLOCK})?`;
const RULE = new RegExp(`^${NAME}${CLOCK}(?:${NAME}${CLOCK}?(?:${CHANGE}${CHANGE})?)?$`);
const [HOUR, DAY] = [3600, 86_400];

export function zoneOfRule(text: string): Zone | undefined {
  const parts = RULE.exec(text);
  if (!parts) return undefined;
  // Without dates, the C library takes those of the United States.
  const [, name, west, dstName, dstWest, start = "M3.2.0", startTime = "2", end = "M11.1.0", endTime = "2"] =
    parts;
  const standard = periodOf(name, -secondsOf(west), false);
  if (Math.abs(standard.offset) > DAY) return undefined;
  if (!dstName) return { name: text, periodAt: () => standard };
  const daylight = periodOf(dstName, dstWest ? -secondsOf(dstWest) : standard.offset + HOUR, true);
  return {
    name: text,
    periodAt(time) {
      const year = new Date((time + standard.offset) * 1000).getUTCFullYear();
      const from = midnightOf(start, year) + secondsOf(startTime) - standard.offset;
      const to = midnightOf(end, year) + secondsOf(endTime) - daylight.offset;
      return (from < to ? time >= from && time < to : time >= from || time < to) ? daylight : standard;
    },
  };
}

function periodOf(name: string, offset: number, isDst: boolean): Period {
  return { offset: offset + 0, abbreviation: name.replace(/[<>]/g, ""), isDst };
}

function secondsOf(clock: string): number {
  const [hours, minutes = 0, seconds = 0] = clock.split(":").map((part) => Math.abs(Number(part)));
  return (clock.startsWith("-") ? -1 : 1) * (hours * HOUR + minutes * 60 + seconds);
}

/** `Jn` never counts February 29, `n` counts from 0, and `Mm.w.d` is weekday d of week w, where 5 is the last. */
function midnightOf(date: string, year: number): number {
  const day = (month: number, day: number) => new Date(0).setUTCFullYear(year, month - 1, day) / 1000;
  const [first, week, weekday] = date.replace(/^[JM]/, "").split(".").map(Number);
  if (date[0] === "J") return first < 60 ? day(1, first) : day(3, first - 59);
  if (date[0] !== "M") return day(1, first + 1);
  const ahead = (weekday - new Date(day(first, 1) * 1000).getUTCDay() + 7) % 7;
  const midnight = day(first, 1 + ahead + 7 * (week - 1));
  return midnight < day(first + 1, 1) ? midnight : midnight - 7 * DAY;
}

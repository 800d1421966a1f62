/** The proleptic Gregorian calendar, over nanoseconds since 1970. */
import { type Period, UTC, type Zone } from "./zones/zone.ts";

export const NANOS_PER_SECOND = 1_000_000_000n;
const MAX_YEAR = 262_142;
const MS_PER_DAY = 86_400_000;

export interface Civil {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  nanosecond: number;
}

/** A `Civil` with the facts that follow from it. */
export interface Moment extends Civil {
  unixSeconds: number;
  period: Period;
  /** Sunday is 0. */
  weekday: number;
  /** January 1 is 1. */
  ordinal: number;
  isoYear: number;
  isoWeek: number;
}

export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

export function isInRange(nanos: bigint): boolean {
  const ms = Number(floorDivide(nanos, 1_000_000n));
  return ms >= midnight(-MAX_YEAR, 1, 1) && ms < midnight(MAX_YEAR + 1, 1, 1);
}

/** Undefined if there is no such moment: nothing rolls over. */
export function fromCivil({ year, month, day, hour, minute, second, nanosecond }: Civil): bigint | undefined {
  const date = new Date(midnight(year, month, day));
  const isDate = Math.abs(year) <= MAX_YEAR && date.getUTCMonth() + 1 === month && date.getUTCDate() === day;
  const isTime = Math.min(hour, minute, second) >= 0 && hour < 24 && minute < 60 && second < 60;
  if (!isDate || !isTime) return undefined;
  return BigInt(date.getTime() / 1000 + hour * 3600 + minute * 60 + second) * NANOS_PER_SECOND +
    BigInt(nanosecond);
}

/** Seconds since 1970 as if the clock were in UTC. Fields roll over. NaN far beyond the calendar's range. */
export function wallSeconds({ year, month, day, hour, minute, second }: Omit<Civil, "nanosecond">): number {
  const seconds = midnight(year, month, 1) / 1000 + (day - 1) * 86_400 + hour * 3600 + minute * 60 + second;
  return Math.abs(seconds) <= (MAX_YEAR + 2000) * 366 * 86_400 ? seconds : NaN;
}

export function toMoment(nanos: bigint, zone: Zone = UTC): Moment {
  const seconds = floorDivide(nanos, NANOS_PER_SECOND);
  const period = zone.periodAt(Number(seconds));
  const date = new Date((Number(seconds) + period.offset) * 1000);
  const weekday = date.getUTCDay();
  // An ISO week belongs to the year of its Thursday.
  const thursday = new Date(date.getTime() + (3 - (weekday + 6) % 7) * MS_PER_DAY);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    nanosecond: Number(nanos - seconds * NANOS_PER_SECOND),
    unixSeconds: Number(seconds),
    period,
    weekday,
    ordinal: ordinalOf(date),
    isoYear: thursday.getUTCFullYear(),
    isoWeek: Math.ceil(ordinalOf(thursday) / 7),
  };
}

function ordinalOf(date: Date): number {
  return Math.floor((date.getTime() - midnight(date.getUTCFullYear(), 1, 1)) / MS_PER_DAY) + 1;
}

/** `Date.UTC` would read the years 0 to 99 as 1900 to 1999. */
function midnight(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

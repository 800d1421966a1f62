/** Deno's own zone data, for a system that has none or a sandbox that hides it. */
import { offsetText, type Zone } from "./zone.ts";

/** Each knows the abbreviations of its own part of the world. */
const LOCALES = ["en-US", "en-GB", "en-AU", "en-IN", "en-CA", "en-ZA"];
const HALF_YEAR = 183 * 86_400;

/** Without `name`, the zone that Ward was started in. */
export function builtInZone(name: string = Temporal.Now.timeZoneId()): Zone | undefined {
  const offsetAt = (time: number) =>
    Temporal.Instant.fromEpochMilliseconds(time * 1000).toZonedDateTimeISO(name).offsetNanoseconds / 1e9;
  try {
    offsetAt(0);
  } catch {
    return undefined;
  }
  const abbreviations = new Map<string, string>();
  return {
    name,
    periodAt(time) {
      const offset = offsetAt(time);
      const around = [-1, -0.5, 0.5, 1].map((part) => offsetAt(time + part * HALF_YEAR));
      const isDst = offset > Math.min(around[0], around[1]) && offset > Math.min(around[2], around[3]);
      const key = `${offset} ${isDst}`;
      return {
        offset,
        isDst,
        get abbreviation() {
          if (!abbreviations.has(key)) abbreviations.set(key, abbreviationAt(name, time, offset));
          return abbreviations.get(key)!;
        },
      };
    },
  };
}

function abbreviationAt(timeZone: string, time: number, offset: number): string {
  for (const locale of LOCALES) {
    const parts = new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: "short" }).formatToParts(
      time * 1000,
    );
    const { value } = parts.find(({ type }) => type === "timeZoneName")!;
    if (/^[A-Z]+$/.test(value)) return value;
  }
  return offsetText(offset).replace(/00$/, "");
}

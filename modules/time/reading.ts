/** Makes a point of a date that a script gives as fields or as text, by the clocks of a zone. */
import { Argument, ScriptError } from "../../runtime/binding/mod.ts";
import { fromCivil } from "./calendar.ts";
import { parseWithFormat } from "./parse_format.ts";
import { parseAnyForm } from "./parse_standard.ts";
import { TimePoint } from "./points.ts";
import type { TimeZone } from "./time_zone.ts";

/** `args` runs from the year to the nanosecond. The time of day may be left out. */
export function pointAt(zone: TimeZone, args: readonly Argument[]): TimePoint {
  const [year, month, day, hour, minute, second, nanosecond] = [0, 1, 2, 3, 4, 5, 6].map((i) => {
    const part = args[i] ?? new Argument(undefined, i + 1);
    return i < 3 ? part.integer() : part.optional?.integer() ?? 0;
  });
  if (nanosecond < 0 || nanosecond >= 1e9) args[6].fail(`invalid nanosecond ${nanosecond}`);
  const wall = fromCivil({ year, month, day, hour, minute, second, nanosecond });
  if (wall === undefined) {
    throw new ScriptError(`invalid date/time ${year}-${month}-${day} ${hour}:${minute}:${second}`);
  }
  return new TimePoint(zone.resolve(wall)!, zone.zone);
}

/** `args` is the text, or a format and the text. */
export function parseIn(zone: TimeZone, args: readonly Argument[]): TimePoint | undefined {
  if (args.length === 1) {
    const nanos = parseAnyForm(args[0].text(), zone);
    return nanos === undefined ? undefined : new TimePoint(nanos, zone.zone);
  }
  if (args.length !== 2) throw new ScriptError("time.parse expects 1 or 2 arguments");
  const [format, text] = args;
  const nanos = parseWithFormat(format.text(), text.text(), zone);
  if (nanos === undefined) {
    throw new ScriptError(`failed to parse date/time ${text.describe()} as ${format.describe()}`);
  }
  return new TimePoint(nanos, zone.zone);
}

/** `TimeZone`: a zone as scripts hold it, with its way to read a clock time that is skipped or repeated. */
import { didYouMean } from "../../runtime/base/mod.ts";
import { type Argument, ScriptError } from "../../runtime/binding/mod.ts";
import { floorDivide, NANOS_PER_SECOND } from "./calendar.ts";
import { formatTime } from "./format.ts";
import { readingsOf, UTC, type Zone } from "./zones/zone.ts";
import defer * as lookup from "./zones/lookup.ts";

const CHOICES = ["earlier", "later", "error"] as const;
type Choice = typeof CHOICES[number];

export class TimeZone {
  static readonly UTC: TimeZone = new TimeZone(UTC);

  constructor(readonly zone: Zone, readonly gap: Choice = "error", readonly overlap: Choice = "earlier") {}

  /**
   * The moment at which the zone's clocks show `wall`, both in nanoseconds. `abbreviation` is one that came with
   * it: undefined is the answer if the zone was not using that.
   */
  resolve(wall: bigint, abbreviation?: string): bigint | undefined {
    const { valid, before, after } = readingsOf(this.zone, Number(floorDivide(wall, NANOS_PER_SECOND)));
    const refuse = (problem: string, option: string): never => {
      throw new ScriptError(
        `${formatTime(wall, "%F %T")} ${problem} in ${this.zone.name}, where the clocks change; ` +
          `choose with time.zone(name, { ${option} = "earlier" }) or "later"`,
      );
    };
    let period = valid.at(0);
    if (abbreviation) {
      period = valid.find((it) => it.abbreviation.toUpperCase() === abbreviation.toUpperCase());
    } else if (valid.length === 0) {
      period = this.gap === "error" ? refuse("does not exist", "gap") : this.gap === "later" ? before : after;
    } else if (valid.length > 1 && this.overlap !== "earlier") {
      period = this.overlap === "error" ? refuse("happens twice", "overlap") : valid.at(-1);
    }
    return period && wall - BigInt(period.offset) * NANOS_PER_SECOND;
  }
}

/** A `TimeZone` or a name. Nil and `"local"` are the task's local zone. */
export function toZone(argument: Argument): Zone {
  const given = argument.asHandle(TimeZone);
  if (given) return given.zone;
  if (!argument.isNil && argument.type !== "string") argument.expected("a time zone or its name");
  const name = argument.optional?.text() ?? "local";
  if (name === "local") return lookup.localZone();
  const hint = () =>
    didYouMean(name, Intl.supportedValuesOf("timeZone")) || '; a name looks like "Europe/Paris"';
  return (name ? lookup.namedZone(name) : undefined) ??
    argument.fail(`unknown time zone ${argument.describe()}${hint()}`);
}

export function toTimeZone(name: Argument, options: Argument): TimeZone {
  const [gap, overlap] = ["gap", "overlap"].map((key) => options.field(key).optional).map((option) =>
    option &&
    (CHOICES.find((choice) => choice === option.text()) ?? option.expected('"earlier", "later" or "error"'))
  );
  return new TimeZone(toZone(name), gap, overlap);
}

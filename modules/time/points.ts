/** Readings of the wall clock and of the monotonic clock. */
import { type Argument, defineHandle, float, ScriptError } from "../../runtime/binding/mod.ts";
import { floorDivide, isInRange, NANOS_PER_SECOND, toMoment } from "./calendar.ts";
import { Duration, toDuration } from "./duration.ts";
import { formatTime } from "./format.ts";
import { TimeZone, toZone } from "./time_zone.ts";
import { UTC, type Zone } from "./zones/zone.ts";

export class TimePoint {
  /** `nanos` counts from 1970. `zone` decides only how it is shown. */
  constructor(readonly nanos: bigint, readonly zone: Zone = UTC) {
    if (!isInRange(nanos)) throw new ScriptError("timestamp is out of range");
  }

  static now(zone?: Zone): TimePoint {
    // `Date` has only milliseconds, and the finer clock does not follow when the system's is set.
    const wall = Date.now();
    const fine = performance.timeOrigin + performance.now();
    return new TimePoint(BigInt(Math.round((Math.abs(fine - wall) < 2 ? fine : wall) * 1000)) * 1000n, zone);
  }

  get timestamp(): number {
    return Number(this.nanos / NANOS_PER_SECOND) + Number(this.nanos % NANOS_PER_SECOND) / 1e9;
  }

  get millis(): bigint {
    return floorDivide(this.nanos, 1_000_000n);
  }

  get micros(): bigint {
    return floorDivide(this.nanos, 1000n);
  }

  get rfc3339(): string {
    // The form has no room for the seconds that offsets had in the 1800s, and would name another moment.
    const { offset } = this.zone.periodAt(Number(floorDivide(this.nanos, NANOS_PER_SECOND)));
    return this.zone === UTC || offset % 60 !== 0 ? formatTime(this.nanos, "%FT%T%.fZ") : this.format("%+");
  }

  format(format: string): string {
    return formatTime(this.nanos, format, this.zone);
  }

  since(earlier: TimePoint): Duration {
    return new Duration((this.nanos - earlier.nanos) / 1000n);
  }
}

export class InstantPoint {
  readonly micros: bigint = BigInt(Math.round(performance.now() * 1000));

  since(earlier: InstantPoint): Duration {
    if (this.micros < earlier.micros) throw new ScriptError("instant is earlier than other");
    return new Duration(this.micros - earlier.micros);
  }
}

function shift(point: TimePoint, direction: 1n | -1n, by: Argument): TimePoint {
  return new TimePoint(point.nanos + direction * toDuration(by).micros * 1000n, point.zone);
}

defineHandle(TimePoint, {
  name: "TimePoint",
  methods: {
    timestamp: (self) => float(self.timestamp),
    millis: (self) => self.millis,
    micros: (self) => self.micros,
    rfc3339: (self) => self.rfc3339,
    iso_date: (self) => self.format("%F"),
    iso_time: (self) => self.format(self.nanos % NANOS_PER_SECOND === 0n ? "%T" : "%T%.9f"),
    format: (self, format) => self.format(format.text()),
    in_zone: (self, zone) => new TimePoint(self.nanos, toZone(zone)),
    zone: (self) => new TimeZone(self.zone),
    offset: (self) => toMoment(self.nanos, self.zone).period.offset,
    is_dst: (self) => toMoment(self.nanos, self.zone).period.isDst,
    parts(self) {
      const { year, month, day, hour, minute, second, nanosecond } = toMoment(self.nanos, self.zone);
      return { year, month, day, hour, minute, second, nanosecond };
    },
    add: (self, by) => shift(self, 1n, by),
    sub: (self, by) => shift(self, -1n, by),
    diff(self, other) {
      const duration = self.since(other.handle(TimePoint));
      return { duration, seconds: float(duration.seconds), millis: duration.micros / 1000n };
    },
  },
  display: (self) => self.rfc3339,
  operators: {
    __add: (a, b) => shift(a.handle(TimePoint), 1n, b),
    __sub(a, b) {
      const earlier = b.asHandle(TimePoint);
      return earlier ? a.handle(TimePoint).since(earlier) : shift(a.handle(TimePoint), -1n, b);
    },
    __eq: (a, b) => a.asHandle(TimePoint)?.nanos === b.asHandle(TimePoint)?.nanos,
    __lt: (a, b) => a.handle(TimePoint).nanos < b.handle(TimePoint).nanos,
    __le: (a, b) => a.handle(TimePoint).nanos <= b.handle(TimePoint).nanos,
  },
});

defineHandle(InstantPoint, {
  name: "InstantPoint",
  methods: {
    elapsed: (self) => new InstantPoint().since(self),
    since: (self, earlier) => self.since(earlier.handle(InstantPoint)),
  },
  display: () => "InstantPoint(monotonic)",
  operators: { __sub: (a, b) => a.handle(InstantPoint).since(b.handle(InstantPoint)) },
});

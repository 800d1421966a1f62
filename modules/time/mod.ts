import {
  type Argument,
  defineHandle,
  float,
  LuaUserdata,
  type ModuleDefinition,
} from "../../runtime/binding/mod.ts";
import { blockUntil } from "../../runtime/run/mod.ts";
import { NANOS_PER_SECOND } from "./calendar.ts";
import { toDuration, toWaitingTime } from "./duration.ts";
import { parseRfc2822, parseRfc3339 } from "./parse_standard.ts";
import { InstantPoint, TimePoint } from "./points.ts";
import { parseIn, pointAt } from "./reading.ts";
import { TimeZone, toTimeZone } from "./time_zone.ts";
import { After, Interval, Sleep, Timeout } from "./timers.ts";
import defer * as lookup from "./zones/lookup.ts";

export const definition: ModuleDefinition = {
  functions: {
    now: () => TimePoint.now(),

    now_table() {
      const tp = TimePoint.now();
      return {
        tp,
        timestamp: float(tp.timestamp),
        millis: tp.millis,
        micros: tp.micros,
        rfc3339: tp.rfc3339,
      };
    },

    from_timestamp(seconds, nanos) {
      const value = seconds.number();
      if (!Number.isFinite(value)) seconds.fail(`timestamp must be finite, got ${seconds.describe()}`);
      const whole = Math.floor(value);
      const fraction = BigInt(Math.round((value - whole) * 1e9)) + BigInt(nanos.optional?.integer() ?? 0);
      return new TimePoint(BigInt(whole) * NANOS_PER_SECOND + fraction);
    },

    utc: (...args) => pointAt(TimeZone.UTC, args),
    local_now: () => TimePoint.now(lookup.localZone()),
    zone: toTimeZone,

    parse_rfc3339: (text) => pointOrNil(parseRfc3339(text.text())),
    parse_rfc2822: (text) => pointOrNil(parseRfc2822(text.text())),

    parse: (...args) => parseIn(TimeZone.UTC, args),

    duration: toDuration,
    instant_now: () => new InstantPoint(),
    sleep: (duration) => new Sleep(toWaitingTime(duration)),
    after: (duration, action) => new After(toWaitingTime(duration), action.optional?.function()),
    interval: (duration) => new Interval(toWaitingTime(duration)),
    timeout: (awaitable, duration) => new Timeout(toWaitingTime(duration), userdataOf(awaitable)),

    sleep_blocking(duration) {
      if (duration.type === "number" && !Number.isFinite(duration.number())) {
        duration.fail(`sleep duration must be finite, got ${duration.describe()}`);
      }
      blockUntil(performance.now() + toWaitingTime(duration, "sleep duration").milliseconds);
      return true;
    },
  },
};

defineHandle(TimeZone, {
  name: "TimeZone",
  methods: {
    name: ({ zone }) => zone.name,
    now: ({ zone }) => TimePoint.now(zone),
    at: (self, ...args) => pointAt(self, args),
    parse: (self, ...args) => parseIn(self, args),
  },
  display: ({ zone }) => `TimeZone(${zone.name})`,
});

function pointOrNil(nanos: bigint | undefined): TimePoint | undefined {
  return nanos === undefined ? undefined : new TimePoint(nanos);
}

function userdataOf(awaitable: Argument): LuaUserdata {
  return awaitable.value instanceof LuaUserdata ? awaitable.value : awaitable.expected("userdata awaitable");
}

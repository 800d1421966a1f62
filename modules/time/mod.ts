import {
  type Argument,
  float,
  LuaUserdata,
  type ModuleDefinition,
  ScriptError,
} from "../../runtime/binding/mod.ts";
import { blockUntil } from "../../runtime/run/mod.ts";
import { fromCivil, NANOS_PER_SECOND } from "./calendar.ts";
import { toDuration, toWaitingTime } from "./duration.ts";
import { parseWithFormat } from "./parse_format.ts";
import { parseAnyForm, parseRfc2822, parseRfc3339 } from "./parse_standard.ts";
import { InstantPoint, TimePoint } from "./points.ts";
import { After, Interval, Sleep, Timeout } from "./timers.ts";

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

    utc(year, month, day, hour, minute, second, nanos) {
      const date = [year, month, day].map((part) => part.integer());
      const time = [hour, minute, second].map((part) => part.optional?.integer() ?? 0);
      const nanosecond = nanos.optional?.integer() ?? 0;
      if (nanosecond < 0 || nanosecond >= 1e9) nanos.fail(`invalid nanosecond ${nanosecond}`);
      const civil = {
        year: date[0],
        month: date[1],
        day: date[2],
        hour: time[0],
        minute: time[1],
        second: time[2],
      };
      const point = pointOrNil(fromCivil({ ...civil, nanosecond }));
      if (!point) throw new ScriptError(`invalid date/time ${date.join("-")} ${time.join(":")}`);
      return point;
    },

    parse_rfc3339: (text) => pointOrNil(parseRfc3339(text.text())),
    parse_rfc2822: (text) => pointOrNil(parseRfc2822(text.text())),

    parse(...args) {
      if (args.length === 1) return pointOrNil(parseAnyForm(args[0].text()));
      if (args.length !== 2) throw new ScriptError("time.parse expects 1 or 2 arguments");
      const [format, text] = args;
      const point = pointOrNil(parseWithFormat(format.text(), text.text()));
      if (!point) {
        throw new ScriptError(`failed to parse date/time ${text.describe()} as ${format.describe()}`);
      }
      return point;
    },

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

function pointOrNil(nanos: bigint | undefined): TimePoint | undefined {
  return nanos === undefined ? undefined : new TimePoint(nanos);
}

function userdataOf(awaitable: Argument): LuaUserdata {
  return awaitable.value instanceof LuaUserdata ? awaitable.value : awaitable.expected("userdata awaitable");
}

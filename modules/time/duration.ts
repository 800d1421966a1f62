/** `Duration`, and the `dur` argument that every module accepts in the same forms. */
import { parseDuration } from "../../runtime/base/mod.ts";
import { type Argument, defineHandle, float, ScriptError } from "../../runtime/binding/mod.ts";

export class Duration {
  constructor(readonly micros: bigint) {
    if (BigInt.asIntN(64, micros) !== micros) throw new ScriptError("duration overflow");
  }

  get seconds(): number {
    return Number(this.micros) / 1e6;
  }

  get milliseconds(): number {
    return Number(this.micros) / 1000;
  }
}

/** Seconds as a number, a duration string, or a `Duration`. */
export function toDuration(argument: Argument): Duration {
  const shown = () => `, got ${argument.describe()}`;
  switch (argument.type) {
    case "number": {
      const seconds = argument.number();
      if (!Number.isFinite(seconds)) argument.fail(`duration must be finite${shown()}`);
      const whole = Math.trunc(seconds);
      return new Duration(BigInt(whole) * 1_000_000n + BigInt(Math.round((seconds - whole) * 1e6)));
    }
    case "string": {
      const text = argument.text();
      if (text.trim() === "") argument.fail("duration string cannot be empty");
      const micros = parseDuration(text) ??
        argument.fail(
          `failed to parse duration string ${argument.describe()}; the units are d, h, m, s and ms`,
        );
      return new Duration(micros);
    }
    case "userdata":
      return argument.asHandle(Duration) ?? argument.fail(`userdata is not a Duration${shown()}`);
    default:
      return argument.fail(`duration must be number, string, or Duration userdata${shown()}`);
  }
}

/** As `toDuration`, for a time to wait. */
export function toWaitingTime(argument: Argument, what = "duration"): Duration {
  const duration = toDuration(argument);
  return duration.micros < 0n
    ? argument.fail(`${what} must be non-negative, got ${argument.describe()}`)
    : duration;
}

function scale(duration: Duration, factor: Argument): Duration {
  const by = factor.number();
  if (!Number.isFinite(by)) factor.fail(`multiplier must be finite, got ${factor.describe()}`);
  if (Number.isInteger(by)) return new Duration(duration.micros * BigInt(by));
  const product = Number(duration.micros) * by;
  return new Duration(BigInt(Math.sign(product) * Math.round(Math.abs(product))));
}

defineHandle(Duration, {
  name: "Duration",
  methods: {
    seconds: (self) => float(self.seconds),
    millis: (self) => self.micros / 1000n,
    micros: (self) => self.micros,
    abs: (self) => new Duration(self.micros < 0n ? -self.micros : self.micros),
    neg: (self) => new Duration(-self.micros),
  },
  display: (self) => `Duration(${self.micros / 1000n}ms)`,
  operators: {
    __add: (a, b) => new Duration(a.handle(Duration).micros + b.handle(Duration).micros),
    __sub: (a, b) => new Duration(a.handle(Duration).micros - b.handle(Duration).micros),
    __mul: (a, b) => scale(a.handle(Duration), b),
    __eq: (a, b) => a.asHandle(Duration)?.micros === b.asHandle(Duration)?.micros,
    __lt: (a, b) => toDuration(a).micros < toDuration(b).micros,
    __le: (a, b) => toDuration(a).micros <= toDuration(b).micros,
  },
});

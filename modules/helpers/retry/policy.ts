/** How often to try, and how long to pause in between. */
import { parseDuration } from "../../../runtime/base/mod.ts";
import { type Argument, Float } from "../../../runtime/binding/mod.ts";
import { Duration } from "../../time/api.ts";

export interface Policy {
  attempts: number;
  delayMs: number;
  backoff: number;
  maxDelayMs: number;
  /** 0 for none. */
  jitterRatio: number;
}

export function policyOf(options: Argument): Policy {
  const attempts = options.field("attempts");
  if (!attempts.isNil && attempts.integer() < 0) {
    attempts.fail(`must be non-negative, got ${attempts.describe()}`);
  }
  const backoff = options.field("backoff").optional?.number() ?? 2;
  const ratio = options.field("jitter_ratio").optional?.number() ?? 0.2;
  return {
    attempts: attempts.optional?.integer() ?? 3,
    delayMs: milliseconds(options, "delay") ?? 100,
    backoff: Number.isFinite(backoff) ? Math.max(backoff, 1) : 1,
    maxDelayMs: milliseconds(options, "max_delay") ?? Infinity,
    jitterRatio: options.field("jitter").isTruthy && ratio > 0 ? Math.min(ratio, 1) : 0,
  };
}

/** The pause after failure number `failures`, in milliseconds. */
export function pauseAfter(failures: number, { delayMs, backoff, maxDelayMs, jitterRatio }: Policy): number {
  // The power overflows in the end, and zero times infinity is NaN.
  const pause = delayMs === 0 ? 0 : Math.min(delayMs * backoff ** (failures - 1), maxDelayMs);
  return pause * (1 + jitterRatio * (2 * Math.random() - 1));
}

/** Unlike everywhere else in Ward, a bare number here counts milliseconds. */
function milliseconds(options: Argument, name: string): number | undefined {
  const option = options.field(name);
  const refuse = (problem: string) => option.fail(`${problem}, got ${option.describe()}`);
  if (option.isNil) return undefined;
  if (option.type === "string") {
    const micros = /^\s*[+-]/.test(option.text()) ? undefined : parseDuration(option.text());
    return micros === undefined ? refuse(`failed to parse ${name} duration`) : Number(micros) / 1000;
  }
  const duration = option.asHandle(Duration);
  if (!duration && option.type !== "number") refuse(`${name} must be a string or number`);
  const value = duration?.milliseconds ?? option.number();
  if (value >= 0 && value < Infinity) return value;
  const isFloat = !duration && (option.value instanceof Float || !Number.isInteger(value));
  return refuse(`${name} must be ${isFloat ? "a non-negative finite number" : "non-negative"}`);
}

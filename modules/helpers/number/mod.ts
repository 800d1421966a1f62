import { type Argument, float, type ModuleDefinition, ScriptError } from "../../../runtime/binding/mod.ts";
import { randomBetween, round } from "./arithmetic.ts";

/** False for what is not a number, numeric strings included. */
const numberTest = (test: (n: number) => boolean) => (value: Argument) =>
  value.type === "number" && test(value.number());

function overAll(combine: (numbers: number[]) => number) {
  return (...values: Argument[]) => {
    if (values.length === 0) throw new ScriptError("At least one number is required");
    return float(combine(values.map((value) => value.number())));
  };
}

function finite(bound: Argument): number {
  return Number.isFinite(bound.number()) ? bound.number() : bound.expected("finite number");
}

const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b);

export const definition: ModuleDefinition = {
  functions: {
    is_number: numberTest(() => true),
    is_nan: numberTest(Number.isNaN),
    is_infinity: numberTest((n) => Math.abs(n) === Infinity),
    is_finite: numberTest(Number.isFinite),
    is_integer: (n) => Number.isInteger(n.number()),
    is_float: (n) => Number.isFinite(n.number()) && !Number.isInteger(n.number()),

    round: (n, places) => float(round(n.number(), places.optional?.integer() ?? 0)),
    ceil: (n) => float(Math.ceil(n.number())),
    floor: (n) => float(Math.floor(n.number())),
    abs: (n) => float(Math.abs(n.number())),
    sign: (n) => Math.sign(n.number()) || 0,
    random: (a, b) => float(randomBetween(finite(a), finite(b))),

    clamp(n, low, high) {
      const [value, min, max] = [n.number(), low.number(), high.number()];
      if (min <= max) return float(Math.min(Math.max(value, min), max));
      throw new ScriptError(`no number lies between ${low.describe()} and ${high.describe()}`);
    },

    sum: overAll(sum),
    avg: overAll((numbers) => sum(numbers) / numbers.length),
    // A NaN is passed over unless there is nothing else.
    min: overAll((numbers) => numbers.reduce((a, b) => b < a || Number.isNaN(a) ? b : a)),
    max: overAll((numbers) => numbers.reduce((a, b) => b > a || Number.isNaN(a) ? b : a)),
  },
};

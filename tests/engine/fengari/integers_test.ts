import assert from "node:assert/strict";
import * as fc from "fast-check";
import { run } from "./run.ts";

const LARGEST = 2n ** 53n - 1n;
const SETTINGS = { seed: 53, numRuns: 300 };

const nearPowerOfTwo = fc.tuple(fc.bigInt(0n, 53n), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
  .map(([exponent, offset, sign]) => sign * (2n ** exponent + offset))
  .filter((value) => value >= -LARGEST && value <= LARGEST);
const integer = fc.oneof(nearPowerOfTwo, fc.bigInt(-70n, 70n), fc.bigInt(-LARGEST, LARGEST));

const unsigned = (value: bigint) => BigInt.asUintN(64, value);
const modulo = (a: bigint, b: bigint) => (a % b + b) % b;
const shift = (a: bigint, b: bigint) => b >= 64n ? 0n : BigInt.asIntN(64, unsigned(a) << b);

/** The true result of each expression in `a` and `b`. */
const MODELS: Record<string, (a: bigint, b: bigint) => bigint | string | boolean> = {
  "a + b": (a, b) => a + b,
  "a - b": (a, b) => a - b,
  "a * b": (a, b) => a * b,
  "a // b": (a, b) => (a - modulo(a, b)) / b,
  "a % b": modulo,
  "-a": (a) => -a,
  "~a": (a) => ~a,
  "a & b": (a, b) => a & b,
  "a | b": (a, b) => a | b,
  "a ~ b": (a, b) => a ^ b,
  "a << b": shift,
  "a >> b": (a, b) => shift(a, -b),
  "a < b + 0.0": (a, b) => a < b,
  "tostring(a) + b": (a, b) => a + b,
  "tonumber(('%x'):format(a), 16)": (a) => a,
  "('%d %o'):format(a, b)": (a, b) => `${a} ${unsigned(b).toString(8)}`,
  "(string.unpack('<i8', string.pack('>j', a):reverse()))": (a) => a,
  "(next({ [a + 0.0] = true }))": (a) => a,
  "math.abs(a)": (a) => a < 0n ? -a : a,
  "math.floor(a + 0.0)": (a) => a,
  "math.fmod(a, b)": (a, b) => a % b,
  "math.ult(a, b)": (a, b) => unsigned(a) < unsigned(b),
};

for (const [expression, model] of Object.entries(MODELS)) {
  Deno.test(`${expression} agrees with BigInt, computed or folded`, () => {
    const property = fc.property(integer, integer, (a, b) => {
      fc.pre(b !== 0n || !/\/\/|% |fmod/.test(expression));
      const expected = model(a, b);
      const folded = expression.replace(/\b[ab]\b/g, (name) => `(${name === "a" ? a : b})`);
      for (const source of [`local a, b = ${a}, ${b} return ${expression}`, `return ${folded}`]) {
        assert.equal(
          run(source),
          String(typeof expected === "bigint" ? BigInt.asIntN(64, expected) : expected),
        );
      }
    });
    fc.assert(property, SETTINGS);
  });
}

Deno.test("a for loop visits what BigInt says", () => {
  const property = fc.property(integer, integer, integer.filter(Boolean), (start, limit, step) => {
    const expected: bigint[] = [];
    for (let i = start; expected.length < 4 && (step > 0n ? i <= limit : i >= limit); i += step) {
      expected.push(i);
    }
    const actual = run(`local seen = {}
      for i = ${start}, ${limit}, ${step} do seen[#seen + 1] = i if #seen == 4 then break end end
      return table.concat(seen, ",")`);
    assert.equal(actual, expected.join());
  });
  fc.assert(property, SETTINGS);
});

Deno.test("what needs Lua 5.4 says how to get it", () => {
  for (
    const source of ["local a <const> = 1", "local a, b <close>"]
  ) {
    assert.match(run(source), /^error: test:1: .*--engine lua54/, source);
  }
});

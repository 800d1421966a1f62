import assert from "node:assert/strict";
import { evaluateCached } from "../../runtime/deno/eval_context.ts";

Deno.test("evalContext gives a script's value, or throws what it threw", () => {
  assert.equal(evaluateCached("6 * 7", "ward:value"), 42);
  assert.throws(
    () => evaluateCached("throw new RangeError('far')", "ward:thrower"),
    (error) => error instanceof RangeError && error.stack!.includes("ward:thrower:1"),
  );
});

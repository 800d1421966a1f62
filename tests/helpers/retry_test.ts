import assert from "node:assert/strict";
import { pauseAfter } from "../../modules/helpers/retry/policy.ts";
import { evalLua, testOnBothEngines } from "../support/ward.ts";

const POLICY = { attempts: 9, delayMs: 100, backoff: 2, maxDelayMs: 500, jitterRatio: 0 };

const retrying = (body: string) =>
  `require("ward.helpers.retry").run(function() print("try") ${body} end, { delay = 0 })`;

Deno.test("pauses grow by the backoff, up to the cap", () => {
  assert.deepEqual([1, 2, 3, 4, 5000].map((n) => pauseAfter(n, POLICY)), [100, 200, 400, 500, 500]);
  assert.equal(pauseAfter(5000, { ...POLICY, delayMs: 0 }), 0);
});

Deno.test("jitter spreads a pause both ways, after the cap", () => {
  const pauses = Array.from({ length: 500 }, () => pauseAfter(9, { ...POLICY, jitterRatio: 0.2 }));
  assert.ok(pauses.every((pause) => pause >= 400 && pause <= 600));
  assert.ok(pauses.some((pause) => pause < 450) && pauses.some((pause) => pause > 550));
});

testOnBothEngines("an exit is not retried", async (engine) => {
  const { code, stdout } = await evalLua(retrying(`require("ward.process").exit(4)`), { engine });
  assert.deepEqual({ code, stdout }, { code: 4, stdout: "try\n" });
});

Deno.test("a limit is not retried", async () => {
  for (
    const [body, flags] of [["while true do end", ["-i", "50000"]], [`local _ = ("x"):rep(1e7)`, [
      "-m",
      "1000000",
    ]]] as const
  ) {
    const { code, stdout } = await evalLua(retrying(body), { flags: [...flags] });
    assert.deepEqual({ code, stdout }, { code: 1, stdout: "try\n" });
  }
});

import assert from "node:assert/strict";
import { evalLua, outputOf, testOnBothEngines } from "../support/ward.ts";

const REPORT_SHUTDOWN = "require('ward.lifecycle').on_shutdown(function(context) print(context.reason) end)";

const ENDLESS = {
  "a loop that catches the error": "while true do pcall(function() while true do end end) end",
  "a loop in a coroutine in a callback": "('a'):gsub('.', coroutine.wrap(function() while true do end end))",
  "one pattern match": "pcall(string.find, ('a'):rep(99), ('a*'):rep(30) .. 'b')",
  "a library loop": "table.move({}, 1, 1 << 50, 2)",
  "a sleep": "require('ward.time').sleep('1h'):wait()",
  "a blocking sleep": "require('ward.time').sleep_blocking(3600)",
};

for (const [name, code] of Object.entries(ENDLESS)) {
  testOnBothEngines(`--timeout ends ${name}, then runs shutdown callbacks`, async (engine) => {
    const run = await evalLua(`${REPORT_SHUTDOWN}; ${code} print("went on")`, {
      engine,
      flags: ["-T", "0.3"],
    });
    assert.deepEqual([run.code, run.stdout], [1, "timeout\n"]);
    assert.match(run.stderr, /evaluation timed out/);
  });
}

Deno.test("--timeout ends code that reaches no checkpoint [lua54]", async () => {
  const code = `${REPORT_SHUTDOWN}; string.rep("ab", 1e9)`;
  const run = await evalLua(code, { engine: "lua54", flags: ["-T", "0.3"] });
  assert.deepEqual([run.code, run.stdout], [1, "timeout\n"]);
});

testOnBothEngines("a script that ends in time does not wait for its timeout", async (engine) => {
  assert.equal(await outputOf("print(1)", { engine, flags: ["--timeout", "1h"] }), "1\n");
});

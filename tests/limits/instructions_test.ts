import assert from "node:assert/strict";
import { evalLua, outputOf, testOnBothEngines } from "../support/ward.ts";

const SPIN = "local function spin() while true do end end";

const ENDLESS = {
  "a loop": "spin()",
  "a loop that catches the error": "while true do pcall(spin) end",
  "a message handler": "while true do xpcall(spin, spin) end",
  "a coroutine": "while true do coroutine.resume(coroutine.create(spin)) end",
  "a task": "pcall(function() require('ward.async').spawn(spin):wait() end)",
  "a callback that catches the error":
    "while true do pcall(table.sort, { 1, 2 }, function() while true do pcall(spin) end end) end",
};

for (const [name, code] of Object.entries(ENDLESS)) {
  testOnBothEngines(`--instruction-limit ends ${name}`, async (engine) => {
    const run = await evalLua(`${SPIN} ${code} print("went on")`, { engine, flags: ["-i", "100000"] });
    assert.deepEqual([run.code, run.stdout], [1, ""]);
    assert.match(run.stderr, /instruction limit exceeded/);
  });
}

testOnBothEngines("--instruction-limit overshoots by less than 1024, over all threads", async (engine) => {
  // A turn is about 1000 instructions, too few for a coroutine or task to be checked on a count of its own.
  const code = `
    local turns = 0
    require("ward.lifecycle").on_shutdown(function(context)
      for _ = 1, 1e5 do end
      print(context.reason, turns)
    end)
    local function work() local n = 0 for _ = 1, 250 do n = n + 1; n = n + 1; n = n + 1 end turns = turns + 1 end
    while true do coroutine.wrap(work)() require("ward.async").spawn(work):wait() end`;
  const run = await evalLua(code, { engine, flags: ["-i", "50000"] });
  assert.equal(run.code, 1);
  assert.match(run.stdout, /^error\t(48|49|50)\n$/);
});

testOnBothEngines("a limit below 1024 is checked that often", async (engine) => {
  const run = await evalLua("for _ = 1, 100 do end print('went on')", { engine, flags: ["-i", "50"] });
  assert.deepEqual([run.code, run.stdout], [1, ""]);
});

testOnBothEngines("waiting costs no instructions", async (engine) => {
  const code = "require('ward.time').sleep('200ms'):wait() print('done')";
  assert.equal(await outputOf(code, { engine, flags: ["-i", "200"] }), "done\n");
});

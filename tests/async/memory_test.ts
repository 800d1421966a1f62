import assert from "node:assert/strict";
import { outputOf } from "../support/ward.ts";

Deno.test("what a dropped channel, task or timer holds goes when Lua collects it", async () => {
  const code = `local async, time = require("ward.async"), require("ward.time")
    local function large() return { ("x"):rep(1e5) } end
    local survivor = time.timeout(async.spawn(large), 60)
    for _ = 1, 200 do
      local held = large()
      async.channel():send(large())
      time.timeout(time.after(1, function() return held end), 1)
      async.spawn(large)
      async.spawn(type, 1):wait()
      collectgarbage("step", 1000)
    end
    print(#survivor:wait()[1])`;
  assert.equal(await outputOf(code, { flags: ["-m", "4000000"] }), "100000\n");
});

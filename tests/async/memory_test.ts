import assert from "node:assert/strict";
import { outputOf } from "../support/ward.ts";

Deno.test("tasks that are cancelled unstarted, or whose errors are taken, hold no Lua memory", async () => {
  const code = `local async = require("ward.async")
    for i = 1, 500 do
      local big = { ("x"):rep(50000) .. i }
      async.spawn(function() return big end, big):cancel()
      assert(select(2, pcall(async.await, async.spawn(error, big))) == big)
      assert(select(2, pcall(async.map, { big }, error)) == big)
    end
    print("flat")`;
  assert.equal(await outputOf(code, { flags: ["-m", "2000000"] }), "flat\n");
});

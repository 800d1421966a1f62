import assert from "node:assert/strict";
import { evalLua, testOnBothEngines } from "../support/ward.ts";

const PRELUDE =
  `local sh = require("ward.script") local function say(text) return function(...) print(text, ...) end end;`;

testOnBothEngines(
  "defer runs newest first, and an error is shown, counts, and stops no other",
  async (engine) => {
    const code = `${PRELUDE} sh.defer(say("oldest")) sh.defer(function() sh.run("false") end)
    sh.defer(function() sh.defer(say("nested")) print("newest") end)`;
    assert.deepEqual(await evalLua(code, { engine, env: { WARD_LOG: "fatal" } }), {
      code: 1,
      signal: null,
      stdout: "newest\nnested\noldest\n",
      stderr: "ward: a deferred function failed: (eval):1: script.run: false: failed with status 1\n",
    });
  },
);

Deno.test("a deferred function keeps the status that the script chose, and may choose one", async () => {
  assert.equal((await evalLua(`${PRELUDE} sh.defer(error) sh.die("no", 5)`)).code, 5);
  const { code, stderr } = await evalLua(`${PRELUDE} sh.defer(function() sh.die("late", 6) end)`);
  assert.deepEqual([code, stderr], [6, "(eval): late\n"]);
});

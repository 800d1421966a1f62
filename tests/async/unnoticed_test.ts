import assert from "node:assert/strict";
import { evalLua, outputOf, testOnBothEngines } from "../support/ward.ts";

const PRELUDE = `local async, life = require("ward.async"), require("ward.lifecycle")
  local function settle() async.spawn(function() end):wait() end;`;

async function warningsOf(code: string, options = {}): Promise<string[]> {
  const { code: status, stderr } = await evalLua(PRELUDE + code, options);
  assert.equal(status, 0, stderr);
  return stderr.split("\n").filter(Boolean).map((line) => line.replace(/^.* WARN +/, ""));
}

testOnBothEngines("the error of a task that nobody waited for is a warning", async (engine) => {
  const code = `async.spawn(error, "plain") async.spawn(error, { message = "field" }):detach()
    async.spawn(error, setmetatable({}, { __tostring = function() return "object" end })) settle()`;
  assert.deepEqual(
    await warningsOf(code, { engine }),
    ["plain", "field", "object"].map((text) => `a task that nobody waited for failed: ${text}`),
  );
});

Deno.test("of many, five are shown and the others counted", async () => {
  const warnings = await warningsOf(`local first = async.spawn(error, "taken")
    for i = 1, 8 do async.spawn(error, "e" .. i) end settle() pcall(first.wait, first)`);
  assert.deepEqual([warnings.length, warnings[5]], [6, "3 more of the tasks that nobody waited for failed"]);
});

Deno.test("there is none for an error that was taken, for a stop, or above WARD_LOG's level", async () => {
  await outputOf(`${PRELUDE} local late = async.spawn(error, "x") settle()
    pcall(async.map, { 1, 2 }, error)
    life.on_shutdown(function() pcall(late.wait, late) require("ward.process").exit(0) end)
    async.spawn(require("ward.process").exit, 0):wait()`);
  await outputOf(`${PRELUDE} life.on_shutdown(error) async.spawn(error, "x") settle()`, {
    env: { WARD_LOG: "error" },
  });
});

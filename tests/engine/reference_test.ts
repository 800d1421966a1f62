import assert from "node:assert/strict";
import { lacks, outputOf, ROOT, runWard, testOnBothEngines } from "../support/ward.ts";

for (const [name, fewestLines] of [["integers", 7000], ["closing", 150]] as const) {
  testOnBothEngines(`reference/${name}.lua prints what it does on lua5.4`, async (engine) => {
    const script = `${ROOT}/tests/engine/reference/${name}.lua`;
    const reference = await new Deno.Command("lua5.4", { args: [script] }).output();
    const expected = new TextDecoder().decode(reference.stdout).split("\n");
    assert.ok(reference.success && expected.length > fewestLines);
    const { code, stdout, stderr } = await runWard(["run", script], { engine });
    assert.equal(code, 0, stderr);
    const actual = stdout.split("\n");
    const pairs = expected.map((line, n) => ({ expected: line, actual: actual[n] }));
    assert.deepEqual(pairs.filter((pair) => pair.actual !== pair.expected).slice(0, 5), []);
    assert.equal(actual.length, expected.length);
  }, lacks("lua5.4"));
}

testOnBothEngines("a loop's closing value may wait, and a cancelled task closes it", async (engine) => {
  const source = `local async, time = require("ward.async"), require("ward.time")
    local function open(name)
      local function close() time.sleep(0.001):wait() print(name) end
      return next, { 1 }, nil, setmetatable({}, { __close = close })
    end
    for _ in open("ended") do end
    pcall(function() for _ in open("failed") do error("x") end end)
    local isWaiting
    local task = async.spawn(function()
      for _ in open("cancelled") do isWaiting = true time.sleep(600):wait() end
    end)
    while not isWaiting do time.sleep(0.001):wait() end
    task:cancel()
    time.sleep(0.001):wait()
    for _ in open("exited") do require("ward.process").exit(0) end`;
  assert.equal(await outputOf(source, { engine }), "ended\nfailed\ncancelled\nexited\n");
});

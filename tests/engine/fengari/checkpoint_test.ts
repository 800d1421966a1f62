import assert from "node:assert/strict";
import { run } from "./run.ts";

/** Whether the host could yield at the twentieth checkpoint, where it raises. */
function yieldableWhenStopped(source: string): boolean {
  const yieldable: boolean[] = [];
  const result = run(source, {
    checkpoint({ lua, L, canYield }) {
      if (yieldable.push(canYield) < 20) return false;
      lua.pushText(L, "stopped");
      return lua.error(L);
    },
  });
  assert.equal(result, "error: stopped", source);
  return yieldable[19];
}

Deno.test("busy Lua reaches checkpoints that may yield", () => {
  for (const source of ["while true do end", "::top:: goto top", "local function f() return f() end f()"]) {
    assert.ok(yieldableWhenStopped(source), source);
  }
});

Deno.test("one endless library call reaches checkpoints that may not", () => {
  for (
    const source of [
      "('a'):rep(99):match(('a-'):rep(30) .. 'b')",
      "('('):rep(1e6):find('%b()')",
      "('a'):rep(1e7):find(('a'):rep(2e3) .. 'b' .. ('a'):rep(2e3), 1, true)",
      "table.move({}, 1, 1 << 50, 2)",
      "table.sort({ 2, 1 }, function() repeat until false end)",
    ]
  ) assert.ok(!yieldableWhenStopped(source), source);
});

function reported(source: string, interval: number): number[] {
  const counts: number[] = [];
  run(source, { interval, checkpoint: ({ instructions }) => counts.push(instructions) < 0 });
  return counts;
}

Deno.test("instructions are counted exactly, over all coroutines", () => {
  const loop = (turns: number) => `for _ = 1, ${turns} do end`;
  assert.equal(reported(loop(510), 1).length - reported(loop(10), 1).length, 500);
  const spread = `for _ = 1, 500 do coroutine.wrap(function() ${loop(5)} end)() end`;
  const total = reported(spread, 1).length;
  assert.deepEqual(reported(spread, 100), Array(Math.floor(total / 100)).fill(100));
});

Deno.test("yielding at every instruction changes no result and no count", () => {
  const source = `
    local function all(...) return ... end
    local proxy = setmetatable({}, {
      __index = function(_, key) return key .. "!" end,
      __lt = function() return true end,
      __concat = function() return "joined" end,
      __pairs = function() return next, { all("a", all("b", "c")) } end,
    })
    local parts = {}
    for _, letter in pairs(proxy) do
      local _, caught = pcall(function() error(proxy[letter], 0) end)
      parts[#parts + 1] = proxy < proxy and caught .. "-" .. proxy
    end
    return table.concat(parts, " ")`;
  let calls = 0;
  const result = run(source, {
    interval: 1,
    checkpoint({ lua, L, canYield }) {
      calls++;
      assert.ok(lua.frame(L, 0)!.line > 0);
      return canYield;
    },
  });
  assert.equal(result, "a!joined b!joined c!joined");
  assert.equal(calls, reported(source, 1).length);
});

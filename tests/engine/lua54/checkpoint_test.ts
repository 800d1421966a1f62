import assert from "node:assert/strict";
import { BareEngine } from "./bare_engine.ts";

const ENDLESS: [source: string, canYield: boolean][] = [
  ["while true do end", true],
  ["repeat local x = 1 until x == 2", true],
  ["::again:: goto again", true],
  ["for _ = 1, math.huge do end", true],
  ["for _ in math.abs, 1 do end", true],
  ["local function f(...) return f(...) end f(1, 2)", true],
  ["local function f(n) return n > 0 and f(n - 1) == f(n - 1) end f(90)", true],
  ["coroutine.wrap(function() while true do end end)()", true],
  ["table.sort({ 1, 2 }, function() while true do end end)", false],
  ["setmetatable({}, { __gc = function() while true do end end }) collectgarbage() error('stop')", false],
  ["('a'):rep(99):find(('a*'):rep(30) .. 'b')", false],
  ["('a'):rep(99):gsub(('a-'):rep(30) .. 'b', '')", false],
  ["('a'):rep(8e6):find(('a'):rep(4e3) .. 'b', 1, true)", false],
  ["table.move({}, 1, math.maxinteger - 1, 2)", false],
];

Deno.test("every kind of endless loop keeps reaching checkpoints", () => {
  for (const [source, expected] of ENDLESS) {
    const engine = new BareEngine();
    let calls = 0;
    let couldYield;
    engine.checkpoint = (L, _instructions, canYield) => {
      if (++calls !== 20) return false;
      couldYield = canYield;
      return engine.raise(L, "stop");
    };
    assert.match(engine.run(`local _ = nil; ${source}`), /^error: .*stop$/, source);
    assert.equal(couldYield, expected, source);
  }
});

function count(source: string, interval: number, yields = false): { result: string; counts: number[] } {
  const engine = new BareEngine();
  const counts: number[] = [];
  engine.checkpoint = (_L, instructions, canYield) => {
    if (instructions > 0) counts.push(instructions);
    return yields && canYield;
  };
  engine.lua.countInstructions(interval);
  return { result: engine.run(source), counts };
}

Deno.test("an interval of 1 reports each instruction", () => {
  const loop = (turns: number) => count(`for _ = 1, ${turns} do end`, 1).counts;
  assert.deepEqual(new Set(loop(100)), new Set([1]));
  assert.equal(loop(1100).length - loop(100).length, 1000);
});

Deno.test("a yield before every instruction changes no result", () => {
  const source = `
    local function spread(...) return select("#", ...), ... end
    local closed = 0
    local t = setmetatable({}, { __index = function(_, k) return k * 2 end, __concat = function() return "c" end })
    local out = {}
    for i, v in ipairs({ spread(spread(1, 2, 3)) }) do
      local _ <close> = setmetatable({}, { __close = function() closed = closed + 1 end })
      out[i] = t[v] .. ("a" .. t) .. select(2, pcall(error, v, 0))
    end
    return table.concat(out, " ") .. " " .. closed`;
  assert.equal(count(source, 1, true).result, "8c4 6c3 2c1 4c2 6c3 5");
});

Deno.test("short-lived coroutines share one count", () => {
  const source = "for _ = 1, 2000 do coroutine.wrap(function() for _ = 1, 10 do end end)() end";
  const sum = (counts: number[]) => counts.reduce((a, b) => a + b);
  const exact = sum(count(source, 1).counts);
  const { counts } = count(source, 1000);
  assert.ok(exact > 20_000 && exact - sum(counts) <= 1000);
  // Entering a coroutine or a vararg function puts a hook off by one instruction.
  assert.ok(counts.every((instructions) => instructions >= 1000 && instructions <= 1002));
});

Deno.test("counting can start while a thread runs, and covers older threads", () => {
  const engine = new BareEngine();
  let total = 0;
  engine.define("startCounting", () => {
    engine.lua.countInstructions(10);
    engine.checkpoint = (_L, instructions) => (total += instructions, false);
    return 0;
  });
  engine.run(`
    local older = coroutine.wrap(function() coroutine.yield() for _ = 1, 500 do end end)
    older()
    startCounting()
    for _ = 1, 500 do end
    older()`);
  assert.ok(total >= 1000 && total < 1030, String(total));
});

Deno.test("a finalizer that the host sets off on a suspended thread runs to its end", () => {
  const engine = new BareEngine();
  const { lua } = engine;
  engine.checkpoint = (_L, _instructions, canYield) => canYield;
  const L = engine.start("while not dropped do end return finalized");
  lua.resume(L, undefined, 0);
  engine.run("setmetatable({}, { __gc = function() for _ = 1, 1e4 do end finalized = true end })");
  lua.checkStack(L, 1);
  for (let i = 0; i < 20_000; i++) {
    lua.createTable(L, 8, 0);
    lua.setTop(L, -2);
  }
  engine.run("dropped = true");
  assert.equal(engine.finish(L), "true");
});

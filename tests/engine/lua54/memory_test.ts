import assert from "node:assert/strict";
import { BareEngine } from "./bare_engine.ts";

const MIB = 1 << 20;

Deno.test("the heap fills up to the limit and never passes it", () => {
  const engine = new BareEngine();
  engine.lua.memory!.setLimit(MIB);
  const peak = engine.run(`
    local list, peak = nil, 0
    local _, message = pcall(function()
      while true do list = { list }; peak = collectgarbage("count") end
    end)
    list = nil
    assert(message == "not enough memory")
    return peak * 1024`);
  assert.ok(Number(peak) <= MIB && Number(peak) > MIB - 100, peak);
});

Deno.test("garbage does not count against a string buffer", () => {
  const engine = new BareEngine();
  engine.lua.memory!.setLimit(10 * MIB);
  const result = engine.run(`
    collectgarbage("stop")
    local piece = ("x"):rep(1 << 20)
    for i = 1, 7 do local _ = piece .. i end
    return #piece:rep(3)`);
  assert.equal(result, String(3 * MIB));
});

Deno.test("reserved bytes count until they are given back", () => {
  const engine = new BareEngine();
  const memory = engine.lua.memory!;
  const allocate = () => engine.run("return #('x'):rep(1 << 20)");
  memory.setLimit(4 * MIB);
  assert.equal(allocate(), String(MIB));
  assert.ok(memory.reserve(3.5 * MIB), "the dropped string is collected to make room");
  assert.ok(!memory.reserve(MIB));
  assert.equal(allocate(), "error: not enough memory");
  memory.reserve(-3.5 * MIB);
  assert.equal(allocate(), String(MIB));
  memory.setLimit(Infinity);
  assert.equal(engine.run("return #('x'):rep(8 << 20)"), String(8 * MIB));
});

Deno.test("running out at any point leaves the state sound", () => {
  const engine = new BareEngine();
  const { lua } = engine;
  engine.define("host", (L) => {
    const idle = lua.newThread(L);
    lua.pushText(idle, "y".repeat(300));
    lua.pushObject(idle, {});
    lua.pushFunction(idle, () => 0, 2);
    lua.xmove(idle, L, 1);
    return 1;
  });
  const source = `
    local kept = {}
    for i = 1, 12 do
      kept[i] = { host(), load("return " .. i), coroutine.wrap(function() return ("ab"):rep(400):gsub("a", i) end)() }
    end
    return #kept .. ""`;
  const outcomes = new Set<string>();
  for (let limit = 12_000; limit < 70_000; limit += 61) {
    const L = engine.start(source);
    lua.memory!.setLimit(limit);
    outcomes.add(engine.finish(L).replace(/test:\d+: /, ""));
    lua.memory!.setLimit(Infinity);
    lua.setTop(engine.main, 0);
  }
  assert.deepEqual(outcomes, new Set(["error: not enough memory", "12"]));
});

Deno.test("the host can push past the limit between calls", () => {
  const engine = new BareEngine();
  engine.lua.memory!.setLimit(MIB);
  engine.lua.pushBytes(engine.main, new Uint8Array(2 * MIB));
  assert.equal(engine.lua.rawLength(engine.main, -1), 2 * MIB);
});

Deno.test("a request beyond the module's 2 GiB is Lua's out-of-memory error", () => {
  const engine = new BareEngine();
  assert.equal(engine.run("return pcall(string.rep, 'x', (1 << 31) - 100)"), "not enough memory");
  engine.define("huge", (L) => {
    engine.lua.pushBytes(L, new Uint8Array(2 ** 31 + 5));
    return 1;
  });
  assert.equal(engine.run("return pcall(huge)"), "not enough memory");
});

Deno.test("garbage with finalizers is collected in a heap that is more than half full", () => {
  const engine = new BareEngine();
  engine.lua.memory!.setLimit(MIB / 4);
  const result = engine.run(`
    local live = {}
    for i = 1, 170 do live[i] = ("x"):rep(1000) end
    local metatable = { __gc = function() end }
    for _ = 1, 20000 do setmetatable({ ("y"):rep(600) }, metatable) end
    return #live`);
  assert.equal(result, "170");
});

import assert from "node:assert/strict";
import vm from "node:vm";
import { BareEngine } from "./bare_engine.ts";

Deno.test("errors and yields give back the C stack that they unwind", () => {
  // Each turn leaves frames of over 500 bytes, and the stack has 1 MiB.
  const result = new BareEngine().run(`
    local failing = function() return ("a"):gsub(".", error) end
    local turns = 0
    for _ in coroutine.wrap(function() for i = 1, 5000 do pcall(failing) coroutine.yield(i) end end) do
      turns = turns + 1
    end
    return turns`);
  assert.equal(result, "5000");
});

Deno.test("an error outside any call is a JavaScript error, and the state stays sound", () => {
  const engine = new BareEngine();
  const { lua, main } = engine;
  const L = engine.start(`
    local function fail() local kept = 1; escaped = function() return kept end; error("broken", 0) end
    coroutine.yield(setmetatable({}, { __tostring = fail, __index = fail }))
    return escaped()`);
  lua.resume(L, undefined, 0);
  assert.throws(() => lua.toDisplay(L, -1), { message: "broken" });
  lua.pushText(L, "key");
  assert.throws(() => lua.getTable(L, -2), { message: "broken" });
  assert.equal(engine.finish(L), "1");

  lua.createTable(main, 0, 0);
  lua.pushNil(main);
  lua.pushNil(main);
  assert.throws(() => lua.rawSet(main, -3), /index is nil/);
  assert.equal(engine.run("return 2"), "2");
});

Deno.test("an error on an idle thread is raised in the running one", () => {
  const engine = new BareEngine();
  const idle = engine.start(`
    coroutine.yield(setmetatable({}, { __tostring = function() error("broken", 0) end }))
    return "intact"`);
  engine.lua.resume(idle, undefined, 0);
  engine.define("show", () => engine.top(idle).length);
  assert.equal(engine.run("return pcall(show)"), "broken");
  assert.equal(engine.finish(idle), "intact");
});

Deno.test("recursion through the host is a Lua error", () => {
  const engine = new BareEngine();
  const bottomless = (): number => bottomless() + 1;
  engine.define("bottomless", bottomless);
  assert.equal(engine.run("return pcall(bottomless)"), "C stack overflow");

  engine.define("nest", (L) => {
    const inner = engine.lua.newThread(L);
    engine.lua.pushValue(L, 1);
    engine.lua.xmove(L, inner, 1);
    return engine.raise(L, engine.finish(inner).replace("error: ", ""));
  });
  assert.equal(engine.run("local function f() nest(f) end return pcall(f)"), "C stack overflow");
});

Deno.test("recover makes the engine usable after V8 cuts it off", () => {
  const engine = new BareEngine();
  engine.define("hang", () => {
    while (true);
  });
  const source = `
    local function deep(n) if n > 0 then ("a"):gsub(".", function() deep(n - 1) end) else hang() end end
    setmetatable({}, { __gc = function() deep(80) end })
    collectgarbage()`;
  for (let i = 0; i < 3; i++) {
    const run = () => engine.run(source);
    assert.throws(() => vm.runInNewContext("run()", { run }, { timeout: 100 }), /timed out/);
    engine.lua.recover();
    assert.equal(engine.run("local t = {} for i = 1, 1e5 do t[i] = i .. '' end return #t"), "100000");
  }
});

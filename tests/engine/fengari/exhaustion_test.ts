import assert from "node:assert/strict";
import { outputOf, WARD } from "../../support/ward.ts";
import { run } from "./run.ts";

Deno.test("running out of stack or string is an error that Lua can catch", () => {
  const cases: [source: string, message: RegExp][] = [
    ["local function f() return 1 + f() end f()", /test:1: stack overflow/],
    ["local function f() return tostring(setmetatable({}, { __tostring = f })) end f()", /C stack overflow/],
    ["local function f() coroutine.wrap(f)() end f()", /C stack overflow/],
    ["local f = {} setmetatable(f, { __call = f })()", /stack overflow/],
    ["local text = 'x' while true do text = text .. text end", /test:1: not enough memory.*--engine lua54/],
  ];
  for (const [source, message] of cases) {
    const result = run(`return "caught " .. select(2, pcall(function() ${source} end))`);
    assert.match(result, new RegExp(`^caught .*${message.source}`), source);
  }
  assert.match(run(`return ${"(".repeat(1e5)}`), /^error: test:1: too many C levels/);
});

Deno.test("dropped objects, spent queue slots and searched strings are let go", async () => {
  const source = `
    local queue, named, found = {}, {}, {}
    for i = 1, 6e5 do
      queue[i], queue[i - 2] = { i }, nil
      named["key" .. i], named["key" .. i - 2] = i, nil
    end
    for i = 1, 100 do found[i] = (("x"):rep(2e6) .. i .. "a needle of some length"):match("a needle.*", -40) end
    print(#found)`;
  const command = WARD.toSpliced(2, 0, "--v8-flags=--max-old-space-size=80");
  assert.equal(await outputOf(source, { engine: "fengari", command }), "100\n");
});

Deno.test("a full heap is an error that Lua can catch and recover from", async () => {
  const source = `
    local function hoard() local all = {} for i = 1, math.huge do all[i] = { i } end end
    print(select(2, pcall(hoard)):match("not enough memory"))
    local text = "[" .. ("[1],"):rep(4e6) .. "1]"
    print(select(2, pcall(require("ward.convert.json").decode, text)):match("not enough memory"))`;
  const command = WARD.toSpliced(2, 0, "--v8-flags=--max-old-space-size=400");
  assert.equal(await outputOf(source, { engine: "fengari", command }), "not enough memory\n".repeat(2));
});

import assert from "node:assert/strict";
import * as fc from "fast-check";
import { BareEngine } from "./bare_engine.ts";

const SEEDED = { seed: 54, numRuns: 200 };

Deno.test("integers cross exactly, as numbers wherever a number is exact", () => {
  const engine = new BareEngine();
  const { lua, main } = engine;
  const edges = [31n, 32n, 53n, 62n].flatMap((bits) => [-1n, 0n, 1n].map((step) => (1n << bits) + step));
  const examples = [...edges, ...edges.map((edge) => -edge)].map((edge): [bigint] => [edge]);
  const crosses = (value: bigint) => {
    const expected = Number.isSafeInteger(Number(value)) ? Number(value) : value;
    for (const given of BigInt(Number(value)) === value ? [value, Number(value)] : [value]) {
      assert.ok(lua.pushInteger(main, given));
      assert.equal(engine.top(main), String(value));
      assert.equal(lua.toInteger(main, -1), expected);
      lua.setTop(main, 0);
    }
  };
  fc.assert(fc.property(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), crosses), { ...SEEDED, examples });
  for (const value of [2n ** 63n, -(2n ** 63n) - 1n, 2 ** 63, NaN]) assert.ok(!lua.pushInteger(main, value));
  assert.equal(lua.getTop(main), 0);
});

Deno.test("bytes and text cross unchanged, short and long", () => {
  const { lua, main } = new BareEngine();
  const crosses = (bytes: Uint8Array, ascii: string, text: string) => {
    lua.pushBytes(main, bytes);
    lua.pushText(main, ascii);
    lua.pushText(main, ascii + text);
    assert.deepEqual(lua.toBytes(main, 1), bytes);
    assert.deepEqual(lua.toBytes(main, -2), new TextEncoder().encode(ascii));
    assert.deepEqual(lua.toBytes(main, 3), new TextEncoder().encode(ascii + text));
    lua.setTop(main, 0);
  };
  const lengths = { maxLength: 3000, size: "max" } as const;
  const inputs = [
    fc.oneof(fc.uint8Array(), fc.uint8Array(lengths)),
    fc.oneof(fc.string(), fc.string(lengths)),
    fc.string({ unit: "binary" }),
  ] as const;
  fc.assert(fc.property(...inputs, crosses), SEEDED);
});

Deno.test("a pushed string equals Lua's own, on both sides of the interning length", () => {
  const engine = new BareEngine();
  engine.define("xs", (L) => {
    engine.lua.pushText(L, "x".repeat(Number(engine.lua.toInteger(L, 1))));
    return 1;
  });
  const source = `for n = 0, 100 do assert(({ [("x"):rep(n)] = true })[xs(n)], n) end`;
  assert.equal(engine.run(source), "");
});

Deno.test("strings survive the growth of the memory", () => {
  const engine = new BareEngine();
  const { lua, main } = engine;
  lua.pushText(main, "early");
  const early = lua.toBytes(main, 1);
  const large = new Uint8Array(40 << 20).fill(7);
  lua.pushBytes(main, large);
  assert.deepEqual(lua.toBytes(main, 2), large);
  assert.deepEqual(lua.toBytes(main, 1), early);
  assert.equal(new TextDecoder().decode(early), "early");
});

Deno.test("pushNumeral takes Lua's numerals and nothing else", () => {
  const engine = new BareEngine();
  const { lua, main } = engine;
  for (const text of ["", "1x", "1\0", "inf"]) assert.ok(!lua.pushNumeral(main, text));
  assert.equal(lua.getTop(main), 0);
  for (const [text, shown] of [[" 0x10 ", "16"], ["1e2", "100.0"], [`${"0".repeat(60)}7`, "7"]]) {
    assert.ok(lua.pushNumeral(main, text));
    assert.equal(engine.top(main), shown);
  }
});

Deno.test("an object that a finalizer resurrects is still itself", () => {
  const engine = new BareEngine();
  const { lua } = engine;
  engine.define("new", (L) => {
    const id = lua.toInteger(L, 1);
    lua.pushObject(L, { id });
    lua.pushFunction(L, (L) => Number(lua.pushInteger(L, id)), 0);
    return 2;
  });
  engine.define("id", (L) => Number(lua.pushInteger(L, (lua.toObject(L, 1) as { id: number }).id)));
  const result = engine.run(`
    do
      local holder = setmetatable({}, { __gc = function(self) saved = self end })
      holder.object, holder.fn = new(-1)
    end
    for i = 1, 5000 do
      local object, fn = new(i)
      assert(id(object) == i and fn() == i)
      if i % 1000 == 0 then collectgarbage() end
    end
    return id(saved.object) .. " " .. saved.fn()`);
  assert.equal(result, "-1 -1");
});

Deno.test("each state seeds math.random afresh", () => {
  const draw = () => new BareEngine().run("return math.random(0)");
  assert.notEqual(draw(), draw());
});

Deno.test("the module reaches no file, and loads no binary chunk", () => {
  const engine = new BareEngine();
  const { lua, main } = engine;
  assert.match(engine.run(`return loadfile(${JSON.stringify(import.meta.filename)})`), /cannot open/);
  assert.notEqual(lua.load(main, new TextEncoder().encode("\x1bLua"), "=x"), 0);
  assert.match(engine.top(main), /attempt to load a binary chunk/);
});

Deno.test("string.rep gives what concatenation gives", () => {
  const result = new BareEngine().run(`
    for _, piece in ipairs({ "", "\\0", "\\255", "ab" }) do
      for _, separator in ipairs({ "", "," }) do
        local pieces = {}
        for count = 0, 600 do
          assert(piece:rep(count, separator) == table.concat(pieces, separator))
          pieces[count + 1] = piece
        end
      end
    end
    return #(""):rep(math.maxinteger)`);
  assert.equal(result, "0");
});

Deno.test("freeing the library's own closures and userdata releases nothing of the host's", () => {
  const engine = new BareEngine();
  for (let i = 0; i < 50; i++) engine.define(`f${i}`, (L) => Number(engine.lua.pushInteger(L, i)));
  const result = engine.run(`
    for i = 1, 2000 do local _ = ("x"):rep(i):gmatch("x"), coroutine.wrap(print) end
    collectgarbage()
    for i = 0, 49 do assert(_G["f" .. i]() == i) end`);
  assert.equal(result, "");
});

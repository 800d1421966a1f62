import assert from "node:assert/strict";
import { encode } from "../../runtime/base/bytes.ts";
import { lua } from "../../runtime/engine/fengari/core.ts";
import { precompile, pushPrecompiled } from "../../runtime/engine/fengari/precompiled.ts";
import { supplyReplacements } from "../../runtime/engine/fengari/replacements.ts";
import { LuaString } from "../../runtime/engine/fengari/values/string.ts";
import { filesBelow, ROOT } from "../support/ward.ts";

supplyReplacements();
const L = lua.luaL_newstate();

/** Every field of the function on the stack, in order, whatever fengari may come to put there. */
function popFunction(): string {
  const { type, value } = L.stack[--L.top];
  const { upvals: [environment], ...closure } = value as { upvals: { value: unknown }[] };
  lua.lua_pushglobaltable(L);
  assert.equal(environment.value, L.stack[--L.top].value);
  return JSON.stringify([type, closure], (key, field) => {
    if (key === "id") return undefined;
    if (field instanceof LuaString) return field.text();
    return ["number", "bigint"].includes(typeof field) ? `${typeof field} ${field}` : field;
  }, 1);
}

function assertSameAsCompiled(source: Uint8Array, name: string): void {
  assert.equal(lua.luaL_loadbufferx(L, source, source.length, name, "t"), 0, name);
  const compiled = popFunction();
  pushPrecompiled(L, precompile(L, source, name), name);
  assert.equal(popFunction(), compiled, name);
}

Deno.test("every embedded file is the same precompiled as compiled, lines and names included", () => {
  const files = ["wardlib", "modules", "runtime"].flatMap(filesBelow).filter((path) =>
    /(?<!\.d)\.lua$/.test(path)
  );
  assert.ok(files.length > 100);
  for (const path of files) assertSameAsCompiled(Deno.readFileSync(`${ROOT}/${path}`), `=${path}`);
});

Deno.test("so is every kind of constant", () => {
  const numbers = "0 1 1.0 -1 -2.5 0.1 1e300 5e-324 1e999 -1e999 2^53 9007199254740991 -9007199254740991";
  const wide = ["9007199254740993", "0x8000000000000000"];
  const constants = [...numbers.split(" "), ...wide, "nil", "true", "false", '""', '"é\\0\\xff\\n"', '"1"'];
  const many = Array.from({ length: 600 }, (_, i) => i);
  assertSameAsCompiled(
    encode([...constants, ...many].map((value) => `t.x = ${value}`).join("\n")),
    "=constants",
  );
});

Deno.test("a syntax error in embedded Lua stops the build", () => {
  assert.throws(() => precompile(L, encode("\nx = = 1"), "=broken.lua"), /broken\.lua:2: unexpected symbol/);
});

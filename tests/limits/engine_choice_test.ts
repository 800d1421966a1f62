import assert from "node:assert/strict";
import { evalLua, outputOf, runWard, withTempDir } from "../support/ward.ts";

const SHOW_VERSION = "print(_VERSION)";

Deno.test("auto is fengari unless the entry chunk or a memory limit needs 5.4", async () => {
  assert.equal(await outputOf(SHOW_VERSION), "Lua 5.3\n");
  assert.equal(await outputOf(`local _ <close> = nil ${SHOW_VERSION}`), "Lua 5.4\n");
  assert.equal(await outputOf("print(9223372036854775807)"), "9223372036854775807\n");
  assert.equal(await outputOf(SHOW_VERSION, { flags: ["-m", "10000000"] }), "Lua 5.4\n");
});

Deno.test("auto takes a literal beyond 2^53 for a wish for lua54, and no other wide integer", async () => {
  for (const literal of ["9007199254740992", "0xcbf29ce484222325"]) {
    assert.equal(await outputOf(`local _ = ${literal} ${SHOW_VERSION}`), "Lua 5.4\n");
  }
  const others =
    `9007199254740991, 0xffffffffffffffff, 9223372036854775808, 1e18, 1 << 62, "9007199254740993" + 0`;
  assert.equal(await outputOf(`local _ = { ${others} } ${SHOW_VERSION}`), "Lua 5.3\n");
  const chosen = await outputOf("print(9007199254740993, _VERSION)", { engine: "fengari" });
  assert.equal(chosen, "9007199254740993\tLua 5.3\n");
});

Deno.test("auto looks at a file behind its shebang, and at code on stdin", async () => {
  const code = `local _ <const> = 1 ${SHOW_VERSION}`;
  assert.equal((await runWard(["eval"], { stdin: code })).stdout, "Lua 5.4\n");
  await withTempDir(async (cwd) => {
    Deno.writeTextFileSync(`${cwd}/script.lua`, `#!/usr/bin/env -S ward run\n${code}`);
    assert.equal((await runWard(["run", "script.lua"], { cwd })).stdout, "Lua 5.4\n");
  });
});

Deno.test("--engine overrides WARD_ENGINE, and an unknown name is refused", async () => {
  assert.equal(await outputOf(SHOW_VERSION, { engine: "lua54" }), "Lua 5.4\n");
  assert.equal(await outputOf(SHOW_VERSION, { engine: "lua54", flags: ["--engine=fengari"] }), "Lua 5.3\n");
  const run = await evalLua(SHOW_VERSION, { env: { WARD_ENGINE: "luajit" } });
  assert.deepEqual([run.code, run.stdout], [1, ""]);
  assert.match(run.stderr, /WARD_ENGINE .*luajit/);
});

Deno.test("fengari refuses a memory limit, with the reason", async () => {
  const run = await evalLua(SHOW_VERSION, { flags: ["--engine", "fengari", "-m", "10000000"] });
  assert.deepEqual([run.code, run.stdout], [1, ""]);
  assert.match(run.stderr, /--engine lua54.*no allocator/);
});

Deno.test("a later chunk that needs 5.4 says which flag to pass, and runs with it", async () => {
  await withTempDir(async (cwd) => {
    Deno.writeTextFileSync(`${cwd}/modern.lua`, "local n <const> = 7 return n");
    const code = `
      print(select(2, pcall(function() return (require("modern")) end)))
      print(select(2, pcall(dofile, "modern.lua")))
      print(select(2, pcall(function() return assert(loadfile("modern.lua"))() end)))`;
    assert.equal((await outputOf(code, { cwd })).match(/--engine lua54/g)?.length, 3);
    assert.equal(await outputOf(code, { cwd, engine: "lua54" }), "7\n7\n7\n");
  });
});

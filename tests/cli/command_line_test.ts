import assert from "node:assert/strict";
import {
  evalLua,
  outputOf,
  runWard,
  testOnBothEngines,
  WARD,
  WARD_FROM_SOURCE,
  withTempDir,
} from "../support/ward.ts";

const SHOW_ARGS = `print(arg[0], table.concat(arg, "|"), select("#", ...))`;

Deno.test("help, version and author go to stdout", async () => {
  const [bare, help, version, author] = await Promise.all(
    [[], ["run", "-h"], ["-V"], ["--author"]].map((args) => runWard(args)),
  );
  assert.match(bare.stdout, /^Usage: ward COMMAND/m);
  assert.match(help.stdout, /-T, --timeout DURATION/);
  assert.match(version.stdout, /^\d+\.\d+\.\d+\n$/);
  assert.match(author.stdout, /^.+\n$/);
  for (const { code, stderr } of [bare, help, version, author]) assert.deepEqual([code, stderr], [0, ""]);
});

Deno.test("a bad command line gets one short message and status 1", async () => {
  const cases: [string[], RegExp][] = [
    [["rnu", "x.lua"], /unknown command 'rnu'.*did you mean 'run'/],
    [["--verison"], /did you mean '--version'/],
    [["run", "--timeuot=1", "x.lua"], /unknown option '--timeuot'; did you mean '--timeout'/],
    [["run"], /FILE/],
    [["absent.lua"], /absent.lua: No such file or directory \(os error 2\)/],
    [["eval", "-m0"], /must be greater than 0/],
    [["eval", "-t", "x"], /--threads must be a whole number, not 'x'/],
    [["eval", "-T", "-1s"], /invalid duration '-1s'/],
    [["eval", "-e"], /needs a value/],
    [["eval", "--no-stdin"], /no code provided/],
    [["eval", "--engine=lua45"], /did you mean 'lua54'/],
  ];
  for (const [args, message] of cases) {
    const { code, stdout, stderr } = await runWard(args);
    assert.deepEqual([code, stdout, stderr.split("\n").length], [1, "", 2], args.join(" "));
    assert.match(stderr, message);
  }
});

Deno.test("options end at FILE, and only the first -- is dropped", () =>
  withTempDir(async (cwd) => {
    Deno.writeTextFileSync(`${cwd}/s.lua`, SHOW_ARGS);
    const shown = async (...args: string[]) => (await runWard(args, { cwd })).stdout;
    assert.equal(
      await shown("run", "-T2s", "-T", "1m", "s.lua", "-h", "", "--", "--", "é"),
      "s.lua\t-h||--|é\t4\n",
    );
    assert.equal(await shown("--threads=4", "--", "./s.lua", "--"), "./s.lua\t--\t1\n");
    assert.equal(await shown("eval", "-1", "-", "-e", SHOW_ARGS, "--", "-e"), "(eval)\t-1|-|-e\t3\n");
    assert.equal(await shown("run --engine lua54", "s.lua", "a b"), "s.lua\ta b\t1\n");
  }));

testOnBothEngines(
  "a shebang script keeps its arguments and line numbers",
  (engine) =>
    withTempDir(async (cwd) => {
      const script = `#!/usr/bin/env -S ${
        WARD.join(" ")
      } run\n${SHOW_ARGS}\nlocal function f() error("boom") end\nf()`;
      Deno.writeTextFileSync(`${cwd}/tool`, script, { mode: 0o755 });
      const { code, stdout, stderr } = await runWard(["--verbose"], { engine, command: [`${cwd}/tool`] });
      assert.deepEqual([code, stdout], [1, `${cwd}/tool\t--verbose\t1\n`]);
      assert.match(
        stderr,
        /^ward: \S+tool:3: boom\nstack traceback:\n.*\n\t\S+tool:3: in local 'f'\n\t\S+tool:4: in main chunk\n$/,
      );
    }),
);

testOnBothEngines("a #! line may end in any kind of line end", (engine) =>
  withTempDir(async (cwd) => {
    for (const end of ["\n", "\r\n", "\r"]) {
      Deno.writeTextFileSync(`${cwd}/saved.lua`, ["#!/bin/ward", "-- note", 'error("ran")', ""].join(end));
      const { stderr } = await runWard(["run", "saved.lua"], { engine, cwd });
      assert.match(stderr, /^ward: saved.lua:3: ran\n/);
    }
  }));

testOnBothEngines("eval reads stdin, as any bytes", async (engine) => {
  const stdin = Uint8Array.of(...new TextEncoder().encode('print(#"'), 0xff, 0x22, 0x29);
  assert.equal((await runWard(["eval"], { engine, stdin })).stdout, "1\n");
  assert.deepEqual(await runWard(["eval"], { engine }), { code: 0, signal: null, stdout: "", stderr: "" });
});

testOnBothEngines("a traceback reaches into the task or callback that failed", async (engine) => {
  const { stderr } = await evalLua(
    `local function deep() error(setmetatable({}, { __tostring = function() return "custom" end })) end
     require("ward.async").spawn(function()
       require("ward.time").after(0, function() deep() end):wait()
     end):wait()`,
    { engine },
  );
  assert.match(stderr, /^ward: custom\nstack traceback:\n.*\n\t\(eval\):1: in upvalue 'deep'\n\t\(eval\):3:/);
});

testOnBothEngines("a module that was never required works straight from package.loaded", async (engine) => {
  const code = `local n = 0
    for _ in pairs(package.loaded["ward.lifecycle"]) do n = n + 1 end
    print(n, ("x"):gsub(".", function() return package.loaded["ward.time"].duration(1):millis() end))
    print(("x"):gsub(".", function() return type(require("wardlib.test.tinytest").new) end))`;
  assert.equal(await outputOf(code, { engine }), "8\t1000\t1\nfunction\t1\n");
});

Deno.test("LUA_PATH sets package.path, and a wardlib on it wins", () =>
  withTempDir(async (directory) => {
    Deno.mkdirSync(`${directory}/wardlib/test`, { recursive: true });
    Deno.writeTextFileSync(`${directory}/wardlib/test/tinytest.lua`, `return "mine"`);
    const env = { LUA_PATH: "ignored", LUA_PATH_5_4: `${directory}/?.lua` };
    const shown = await outputOf(`print(package.path, (require("wardlib.test.tinytest")))`, {
      env,
      cwd: "/",
    });
    assert.equal(shown, `./?.lua;./?/init.lua;${directory}/?.lua\tmine\n`);
    assert.match(
      await outputOf("print(package.path)", { env: { LUA_PATH: "a/?;;" } }),
      /^a\/\?;\/usr\/local.*init.lua\n$/,
    );
  }));

Deno.test("on a machine without Node.js, the environment is still the caller's", async () => {
  const command = ["env", "-u", "WARD_ENGINE", "PATH=/nowhere", ...WARD_FROM_SOURCE];
  const code = `local env = require("ward.env") print(env.get("PATH"), env.get("DENO_NODE_SHIM_ACTIVE"))`;
  assert.equal(await outputOf(code, { command }), "/nowhere\tnil\n");
});

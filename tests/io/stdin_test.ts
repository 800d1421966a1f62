/** The process's own stdin. */
import assert from "node:assert/strict";
import { Running, testOnBothEngines, WARD, withTempDir } from "../support/ward.ts";
import { inShell, terminate, WARD_WITHOUT_FFI } from "./support.ts";

const MODULES =
  `local async, io, term, time = require("ward.async"), require("ward.io"), require("ward.term"), require("ward.time")\n`;

for (
  const [engine, command] of [["fengari", WARD], ["lua54", WARD], ["fengari", WARD_WITHOUT_FFI]] as const
) {
  const variant = `[${engine}${command === WARD ? "" : ", no FFI"}]`;

  Deno.test(`a question that timed out swallows nothing, and reads left pending do not hold up the exit ${variant}`, async () => {
    const ward = new Running([
      "eval",
      "-e",
      `${MODULES}
      assert(not pcall(time.timeout(term.prompt("First?"), 0.02)))
      print("timed out")
      local first, second = async.spawn(term.prompt("A?").wait, term.prompt("A?")), async.spawn(io.read_line)
      local third = term.confirm("C?")
      print(async.spawn(third.wait, third):wait(), first:wait(), second:wait())
      async.spawn(io.read_all)
      async.spawn(third.wait, third)
      time.sleep(0.02):wait()`,
    ], { engine, command: [...command] });
    await ward.sees("timed out\nA? ");
    await ward.send("a\nb\n");
    await ward.sees("C? ");
    await ward.send("y\n");
    const { code, stdout, stderr } = await ward.finish();
    assert.deepEqual({ code, stdout, stderr }, {
      code: 0,
      stdout: "First? timed out\nA? C? [y/N] true\ta\tb\n",
      stderr: "",
    });
  });

  Deno.test(`every line of a long pipe arrives ${variant}`, async () => {
    const code =
      `${MODULES} local n = 0 for line in io.read_lines() do n = n + 1 assert(line == tostring(n)) end print(n)`;
    const { stdout, stderr } = await inShell(`seq 50000 | "$@"`, code, { engine, command: [...command] });
    assert.equal(stdout + stderr, "50000\n");
  });
}

testOnBothEngines(
  "with no terminal and no input, questions give their default or an error",
  async (engine) => {
    const code = `${MODULES}
    print(term.prompt("P", { default = "d" })(), term.confirm("C", { default = true })())
    term.password("Secret:")()`;
    const { code: status, stdout, stderr } = await inShell(`setsid --wait "$@" </dev/null`, code, { engine });
    assert.deepEqual([status, stdout], [1, "P [d] C [Y/n] nil\ttrue\n"]);
    assert.match(stderr, /:4: .*no terminal to read the password from/);
  },
);

Deno.test("what was read ahead of a file is kept from children, and left for the next command", () =>
  withTempDir(async (cwd) => {
    const code =
      `${MODULES} print(io.read_line()) require("ward.process").cmd("head", "-n", 1):run() print(io.read_line())`;
    const { stdout } = await inShell(`seq 5 >numbers; { "$@"; echo rest; cat; } <numbers`, code, { cwd });
    assert.equal(stdout, "1\n2\nrest\n3\n4\n5\n");
  }));

Deno.test("the memory limit stops a read of endless input, but not a loop over its lines", async () => {
  const flags = ["-m", "2000000"];
  for (const read of ["read_all", "read_line"]) {
    const { code, stderr } = await inShell(`"$@" </dev/zero`, `${MODULES} io.${read}()`, { flags });
    assert.equal(code, 1);
    assert.match(stderr, /not enough memory/);
  }
  const loop = `${MODULES} local size = 0 for line in io.read_lines() do size = size + #line end print(size)`;
  const { stdout } = await inShell(`head -c 20000000 /dev/zero | tr '\\0' x | fold -w 200000 | "$@"`, loop, {
    flags,
  });
  assert.equal(stdout, "20000000\n");
});

testOnBothEngines("TERM ends a read that blocks where Lua cannot yield", async (engine) => {
  const code = `${MODULES} local _ = ("x"):gsub("x", function() return term.prompt("Stuck?")() end)`;
  const ward = new Running(["eval", "-e", code], { engine });
  await ward.sees("Stuck?");
  assert.equal(await terminate(ward.child), 143);
  await ward.finish();
});

Deno.test("a failed read raises", async () => {
  const { code, stderr } = await inShell(`"$@" </`, `${MODULES} io.read_line()`);
  assert.equal(code, 1);
  assert.match(stderr, /io\.read_line: stdin: Is a directory/);
});

import assert from "node:assert/strict";
import { evalLua, outputOf, withTempDir } from "../support/ward.ts";

const MIB = 1 << 20;

function under(bytes: number) {
  return { flags: ["-m", String(bytes)] };
}

async function assertRunsOut(code: string, bytes: number, stdout = ""): Promise<void> {
  const run = await evalLua(code, under(bytes));
  assert.deepEqual([run.code, run.stdout], [1, stdout]);
  assert.match(run.stderr, /not enough memory/);
}

Deno.test("32 KiB is enough to print, and not for a string of 1 MiB", async () => {
  assert.equal(await outputOf("print(1)", under(32768)), "1\n");
  await assertRunsOut("local s = ('x'):rep(1 << 20) print(#s)", 32768);
});

Deno.test("a limit too small to start under is still the out-of-memory error", async () => {
  await assertRunsOut("print(1)", 1);
});

Deno.test("the limit is exact, and a script can catch the error and go on", async () => {
  const code = `
    local list, peak = nil, 0
    print(pcall(function() while true do list = { list }; peak = collectgarbage("count") end end) or (function()
      list = nil
      return math.tointeger(peak * 1024)
    end)())
    print(pcall(string.rep, "x", 2 << 20))
    for _ = 1, 100 do list = ("x"):rep(300000) end
    print(#list)`;
  const [peak, ...rest] = (await outputOf(code, under(MIB))).split("\n");
  assert.ok(Number(peak) <= MIB && Number(peak) > MIB - 100, peak);
  assert.deepEqual(rest, ["false\tnot enough memory", "300000", ""]);
});

Deno.test("shutdown callbacks run after the heap has filled with live data", async () => {
  const code = `
    require("ward.lifecycle").on_shutdown(function(context) print(context.reason, #("x"):rep(5000)) end)
    while true do list = { list } end`;
  await assertRunsOut(code, MIB, "error\t5000\n");
});

Deno.test("tasks count, and so does what a module hands to the script", async () => {
  const code = `
    local task = require("ward.async").spawn(string.rep, "x", 8 << 20)
    print(pcall(task.wait, task))
    print(pcall(require("ward.fs").read, "large"))
    print(#require("ward.fs").read("small"))`;
  await withTempDir(async (cwd) => {
    Deno.writeFileSync(`${cwd}/large`, new Uint8Array(8 * MIB));
    Deno.writeFileSync(`${cwd}/small`, new Uint8Array(MIB));
    assert.match(
      await outputOf(code, { ...under(4 * MIB), cwd }),
      /^(false\t.*not enough memory\n){2}1048576\n$/,
    );
  });
});

import assert from "node:assert/strict";
import { evalLua, eventually, outputOf, testOnBothEngines } from "../support/ward.ts";

/** A zombie counts as gone: whether an orphan is reaped is up to the machine's init. */
function isRunning(pid: string): boolean {
  try {
    return !/\) Z /.test(Deno.readTextFileSync(`/proc/${pid}/stat`));
  } catch {
    return false;
  }
}

const WITH_CHILDREN = {
  "a blocked command": "family:run()",
  "a command blocked in a callback": "('a'):gsub('.', function() family:run() end)",
  "a pattern match beside a spawned command":
    "family:spawn({ stdout = 'inherit' }); ('a'):rep(99):find(('a*'):rep(30) .. 'b')",
};

for (const [name, code] of Object.entries(WITH_CHILDREN)) {
  testOnBothEngines(`--timeout ends ${name} and leaves no child behind`, async (engine) => {
    // The children let go of Ward's output, so that one left behind cannot keep this test waiting.
    const script = "sleep 600 >/dev/null 2>&1 & echo $$ $!; exec sleep 600 >/dev/null 2>&1";
    const family = `local family = require("ward.process").cmd("sh", "-c", "${script}")`;
    const run = await evalLua(`${family}; ${code}`, { engine, flags: ["-T", "1.5s"] });
    assert.equal(run.code, 1);
    assert.match(run.stderr, /evaluation timed out/);
    assert.match(run.stdout, /^\d+ \d+\n$/);
    await eventually(() => !run.stdout.trim().split(" ").some(isRunning), "the children to end");
  });
}

Deno.test("captured output counts against --memory-limit while it arrives, and is given back", async () => {
  const flags = ["-m", String(8 << 20)];
  const run = await evalLua("require('ward.process').cmd('yes'):output()", { flags });
  assert.equal(run.code, 1);
  assert.match(run.stderr, /not enough memory/);
  const code = `
    local process = require("ward.process")
    print((pcall(function() process.cmd("yes"):output() end)))
    for _ = 1, 10 do assert(#process.cmd("head", "-c", 2 << 20, "/dev/zero"):output().stdout == 2 << 20) end`;
  assert.equal(await outputOf(code, { flags }), "false\n");
});

testOnBothEngines("a million dropped commands and paths keep memory flat", async (engine) => {
  const code = `
    local process, fs = require("ward.process"), require("ward.fs")
    local function peak_kib_after(count)
      for i = 1, count do
        process.cmd("echo", i)
        fs.path.new("/tmp/" .. i)
      end
      return fs.read("/proc/self/status"):match("VmHWM:%s*(%d+)")
    end
    print(peak_kib_after(300000), peak_kib_after(700000))`;
  const [early, late] = (await outputOf(code, { engine })).split("\t").map(Number);
  // A leak of even 50 bytes for each would add 70 MB.
  assert.ok(late - early < 50_000, `grew from ${early} KiB to ${late} KiB`);
});

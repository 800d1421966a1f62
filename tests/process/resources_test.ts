import assert from "node:assert/strict";
import { evalLua, outputOf, ROOT, testOnBothEngines } from "../support/ward.ts";
import { PRELUDE } from "./support.ts";

const cwd = ROOT;

testOnBothEngines("many commands, in a row and at once, leave no descriptor or zombie", async (engine) => {
  // The longest run is made once, for the suite's sake.
  const inARow = engine === "fengari" ? 10_000 : 300;
  const code = `${PRELUDE}
    local async = require("ward.async")
    local function every_way()
      cmd("cat"):stdin("x"):pipe(cmd("cat"):stderr_to_stdout()):output()
      cmd("true"):stdin_file("/dev/null"):run()
      cmd("echo"):spawn({ stdin = true, stderr = true })
      local child = cmd("echo"):spawn({ stdin = true })
      child:stdin() child:stdout_lines() child:wait()
      pcall(function() (cmd("cat"):stdin("x") | cmd("no-such-tool")):output() end)
      cmd("sleep", 600):timeout("1ms"):output()
      local task = async.spawn(function() cmd("sleep", 600):output() end)
      cmd("true"):disown()
      cmd("true"):run()
      task:cancel()
    end
    local function held()
      local script = 'ls /proc/$PPID/fd | wc -l; cat /proc/[0-9]*/stat 2>/dev/null | grep -c ") . $PPID "'
      local descriptors, children = sh("sleep 0.1;" .. script):output().stdout:match("(%d+)%s+(%d+)")
      return tonumber(descriptors), tonumber(children)
    end
    require("tests.support").open_lasting_descriptors()
    every_way()
    helpers.eventually(function() return select(2, held()) == 1 end, "the first children to go")
    local before = held()
    for _ = 1, 10 do every_way() end
    for _ = 1, ${inARow} do assert(cmd("/bin/true"):output().ok) end
    local tasks = {}
    for i = 1, 200 do tasks[i] = async.spawn(function() return cmd("echo", i):output().stdout end) end
    for i, task in ipairs(tasks) do assert(task:wait() == i .. "\\n") end
    helpers.eventually(function()
      local descriptors, children = held()
      return descriptors <= before and children == 1
    end, "descriptors and children to go")`;
  await outputOf(code, { engine, cwd, giveUpMs: 240_000 });
});

Deno.test("output counts against the memory limit, and the child is ended", async () => {
  const code = `${PRELUDE}
    local function fails(fn) assert(select(2, pcall(fn)) == "not enough memory") end
    local function capture() cmd("yes"):output() end
    fails(capture)
    fails(function() string.gsub("x", ".", capture) end)
    fails(function() cmd("cat", "/dev/zero"):spawn():stdout_lines():wait() end)
    for _ = 1, 5 do assert(#cmd("head", "-c", 3000000, "/dev/zero"):output().stdout == 3000000) end
    helpers.eventually(function()
      return sh('cat /proc/[0-9]*/stat 2>/dev/null | grep -c ") . $PPID "'):output().stdout == "1\\n"
    end, "the children to go")
    print("recovered")
    capture()`;
  const { code: status, stdout, stderr } = await evalLua(code, { cwd, flags: ["-m", "10000000"] });
  assert.deepEqual([status, stdout], [1, "recovered\n"], stderr);
  assert.match(stderr, /not enough memory/);
});

testOnBothEngines("endless output is refused at a stated size", async (engine) => {
  const { code, stderr } = await evalLua(`${PRELUDE} cmd("yes"):output()`, { engine, cwd });
  assert.equal(code, 1);
  assert.match(stderr, /the output of yes exceeds 512 MiB/);
});

Deno.test("each_line holds on to neither the lines nor what its function returns", async () => {
  const code = `local count = 0
    require("ward.process").cmd("seq", 100000):each_line(function(line) count = count + 1 return { line } end)
    print(count)`;
  assert.equal(await outputOf(code, { flags: ["--memory-limit", "2000000"] }), "100000\n");
});

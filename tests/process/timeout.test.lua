local async = require("ward.async")
local fs = require("ward.fs")
local process = require("ward.process")
local support = require("tests.support")
local time = require("ward.time")
local helpers = require("tests.process.helpers")

local t = require("wardlib.test.tinytest").new({ name = "process: timeouts, cancellation and defaults" })
local cmd, sh = process.cmd, helpers.sh
local hang, brief = cmd("sleep", 600), cmd("sleep", 0.1)

local function times_out(runnable)
  return runnable:run().code == 124
end

-- The result of a command that prints a line and then hangs. A slow machine needs longer to get to that line.
local function timed_out_after_a_line(command)
  for doublings = 0, 8 do
    local result = command:timeout((100 << doublings) .. "ms"):output()
    if result.code ~= 124 or result.stdout:find("\n") then
      return result
    end
  end
  error("the command timed out without a line of output, however long it was given", 2)
end

t:after_each(function()
  process.shell_defaults({ pipefail = false, timeout = false, errexit = false })
end)

t:test("timeout values", function()
  for value, fragment in pairs({
    [1.5] = "whole seconds",
    [-1] = "non-negative",
    ["-1s"] = "non-negative",
    [math.huge] = "finite",
    [" "] = "cannot be empty",
    ["5"] = "invalid duration",
    ["soon"] = "invalid duration",
    [true] = "expects number or duration string",
  }) do
    t:raises(function() hang:timeout(value) end, fragment)
    t:raises(function() process.shell_defaults({ timeout = value }) end, fragment)
  end
  t:raises(function() hang:timeout(0 / 0) end, "finite")
  t:eq(process.shell_defaults({ timeout = 2.0 }).timeout_ms, 2000)
  t:eq(process.shell_defaults({ timeout = " 1m30s " }).timeout_ms, 90000)
  t:eq(process.shell_defaults({ timeout = "0s" }).timeout_ms, nil)
  t:ok(times_out(hang:timeout(1)))
  t:ok(brief:timeout("100d"):run().ok)
  t:ok(brief:timeout("1ms"):timeout(nil):run().ok)
end)

t:test("a timeout keeps the output and leaves no descendant", function()
  local r = timed_out_after_a_line(sh(helpers.FAMILY))
  t:deep_eq({ r.ok, r.code, r.signal, r.steps, r.stderr }, { false, 124, nil, {}, "" })
  helpers.assert_all_end(r.stdout, 4)
end)

t:test("a timeout ends an orphan that holds the pipe, and nothing of another command", function()
  local bystander = sh("sleep 600 >/dev/null 2>&1 & echo $!"):output().stdout:match("%d+")
  local r = timed_out_after_a_line(sh("sleep 600 & echo $!"))
  t:eq(r.code, 124)
  helpers.assert_all_end(r.stdout, 1)
  t:ok(helpers.is_running(bystander))
  sh('kill "$1"', bystander):run():assert_ok()
end)

t:test("a pipeline's timeout: its own, else the left one, else the smallest of a stage", function()
  local r = (hang | hang):pipefail():timeout("20ms"):run()
  t:deep_eq({ r.ok, r.code }, { false, 124 })
  t:ok(times_out(hang:timeout(600) | hang:timeout("20ms") | hang:timeout(0)))
  t:falsy(times_out((brief:timeout("1ms") | brief):timeout(600)))
  t:falsy(times_out((brief | brief):timeout(600) | (brief | brief):timeout("1ms")))
  t:ok(times_out((hang | hang) | (hang | hang):timeout("20ms")))
end)

t:test("cancelling a task ends its command's descendants", function()
  local file = support.tempdir(t) .. "/pids"
  local task = async.spawn(function()
    sh('exec >"$1"\n' .. helpers.FAMILY, file):run()
  end)
  helpers.eventually(function()
    return fs.is_file(file) and fs.read(file):find("\n")
  end, "the command to start")
  task:cancel()
  helpers.assert_all_end(fs.read(file), 4)
end)

t:test("a spawned child's timeout starts at wait", function()
  local child = sh(helpers.FAMILY):timeout("20ms"):spawn()
  local pids = child:stdout_lines():wait()
  time.sleep("60ms"):wait()
  t:ok(helpers.is_running(child:pid()))
  local r = child:wait()
  t:deep_eq({ r.ok, r.code, r.signal, r.steps }, { false, 124, nil, {} })
  helpers.assert_all_end(pids, 4)
end)

t:test("shell_defaults apply to what is built afterwards", function()
  local before = cmd("false") | brief
  local state = process.shell_defaults({ pipefail = true, timeout = "20ms" })
  state.pipefail = false
  state = process.shell_defaults({ timeout = nil })
  t:deep_eq({ state.pipefail, state.timeout_ms }, { true, 20 })
  t:ok(before:run().ok)
  t:ok(brief:run().ok)
  t:ok(times_out(cmd("sleep", 600)))
  t:ok(times_out(hang | hang))
  t:falsy((cmd("false") | cmd("true")):timeout(600):run().ok)
  t:ok(cmd("sleep", 0.1):timeout(600):run().ok)
  t:ok(cmd("sleep", 0.1):timeout(0):run().ok)
  t:ok((cmd("sleep", 0.1):timeout(600) | cmd("cat")):run().ok)
  t:eq(process.shell_defaults({ timeout = false }).timeout_ms, nil)
end)

t:test("a bad default changes nothing", function()
  t:raises(function() process.shell_defaults({ pipefail = true, timeout = "soon" }) end, "invalid duration")
  t:raises(function() process.shell_defaults({ errexit = "no" }) end, "option 'errexit'")
  t:eq(process.shell_defaults().pipefail, false)
end)

t:test("errexit raises with the command, its status and the end of its stderr", function()
  t:ok(process.shell_defaults({ errexit = true }).errexit)
  local failing = cmd("sh", "-c", "seq 100 >&2; exit 3"):env("KEY", "secret")
  local message = t:raises(function() failing:output() end, "sh -c 'seq 100 >&2; exit 3': failed with status 3\n91\n")
  t:match(message, "\n100$")
  t:falsy(message:find("secret"))
  t:raises(function() sh("kill -9 $$"):run() end, "killed by signal 9 (status 137)")
  t:raises(function() hang:timeout("10ms"):run() end, "sleep 600: timed out")
  t:raises(function() (cmd("false") | cmd("true")):pipefail():run() end, "false | true: stage 1 failed with status 1")
  t:eq(failing:ok_codes({ 3 }):output().code, 3)
  t:eq(cmd("false"):spawn():wait().code, 1)
end)

return t

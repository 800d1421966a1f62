local process = require("ward.process")
local helpers = require("tests.process.helpers")

local t = require("wardlib.test.tinytest").new({ name = "process: pipelines" })
local cmd, sh = process.cmd, helpers.sh

t:test("stages stream into each other", function()
  local pipeline = cmd("sort"):stdin("b\na\n") | cmd("head", "-n", 1):stdin("ignored")
  t:eq(tostring(pipeline), "sort | head -n 1")
  t:eq(pipeline:output().stdout, "a\n")
  local r = (pipeline | cmd("tr", "a", "x"):pipe(cmd("rev"))):output()
  t:deep_eq({ r.stdout, r.steps }, { "x\n", { 0, 0, 0, 0 } })
  t:eq(pipeline.cwd, nil)
end)

t:test("yes | head ends, since yes dies of the broken pipe", function()
  local r = (cmd("yes") | cmd("head", "-n", 1)):output()
  t:deep_eq({ r.ok, r.stdout, r.signal, r.steps }, { true, "y\n", nil, { 141, 0 } })
end)

t:test("the stages share one kernel pipe", function()
  local r = (cmd("readlink", "/proc/self/fd/1") | sh("cat; readlink /proc/self/fd/0")):output()
  local written, read = r.stdout:match("^(pipe:.-)\n(.-)\n$")
  t:eq(assert(written), read)
end)

t:test("a daemon that has redirected its streams holds no pipe open", function()
  local start = sh("sleep 600 >/dev/null 2>&1 & echo $!")
  local runnables = { start, start:stderr_to_stdout(), start | cmd("cat"), cmd("yes") | start }
  for _, runnable in ipairs(runnables) do
    local function daemon()
      local r = runnable:timeout(20):output()
      r:assert_ok()
      sh('kill "$1"', r.stdout:match("%d+")):run():assert_ok()
    end
    daemon()
    local _ = ("where Lua cannot yield"):gsub(".+", daemon)
  end
end)

t:test("merged stderr goes to the next stage", function()
  t:eq((sh("echo e >&2"):stderr_to_stdout() | cmd("tr", "e", "E")):output().stdout, "E\n")
end)

t:test("pipefail changes ok but not code, and can be undone", function()
  local plain = sh("exit 3") | cmd("true")
  local strict = plain:pipefail()
  local r = strict:run()
  t:deep_eq({ r.ok, r.code, r.steps }, { false, 0, { 3, 0 } })
  t:ok(plain:run().ok)
  t:ok(strict:pipefail(false):run().ok)
  t:falsy((plain | strict):run().ok)
  t:falsy((cmd("true") | strict):run().ok)
  t:falsy((strict | cmd("true")):run().ok)
  t:ok((sh("exit 3"):ok_codes({ 3 }) | cmd("true")):pipefail():run().ok)
end)

t:test("errexit blames the last stage that failed and counts", function()
  local function blamed(pipeline)
    process.shell_defaults({ errexit = true })
    local ok, message = pcall(pipeline.run, pipeline)
    process.shell_defaults({ errexit = false })
    return not ok and message:match(": (stage .*)$")
  end
  local fine, three, four = cmd("true"), sh("exit 3"), sh("exit 4")
  t:eq(blamed((three | fine | fine):pipefail()), "stage 1 failed with status 3")
  t:eq(blamed((fine | three | fine):pipefail()), "stage 2 failed with status 3")
  t:eq(blamed((four | three | fine):pipefail()), "stage 2 failed with status 3")
  t:eq(blamed((three | fine | four):pipefail()), "stage 3 failed with status 4")
  t:eq(blamed((three | four:ok_codes({ 4 }) | fine):pipefail()), "stage 1 failed with status 3")
  t:eq(blamed((three | sh("kill -9 $$") | fine):pipefail()), "stage 2 was killed by signal 9 (status 137)")
  t:eq(blamed((cmd("yes") | three | fine):pipefail()), "stage 2 failed with status 3")
  t:eq(blamed(three | four), "stage 2 failed with status 4")
  t:eq(blamed(three | fine), false)
end)

t:test("only a Cmd or Pipeline can be joined", function()
  for _, other in ipairs({ "cat", 1, {} }) do
    t:raises(function() return cmd("x") | other end, "Cmd or Pipeline")
    t:raises(function() return other | cmd("x") end, "Cmd or Pipeline")
    t:raises(function() return cmd("x"):pipe(other) end, "Cmd or Pipeline")
  end
end)

t:test("a table with __bor decides what joining it means", function()
  local proxy = setmetatable({ command = cmd("rev") }, {
    __bor = function(left, right) return left | right.command end,
  })
  t:eq((cmd("echo", "ab") | proxy):output().stdout, "ba\n")
  t:eq((cmd("echo", "ab") | cmd("cat")):pipe(proxy):output().stdout, "ba\n")
end)

t:test("a stage that cannot start ends those before it", function()
  local name = "600." .. math.random(1 << 30)
  t:raises(function() (cmd("sleep", name) | cmd("no-such-tool")):run() end, "no-such-tool")
  helpers.eventually(function()
    return not sh([[cat /proc/[0-9]*/cmdline 2>/dev/null | tr "\0" " "]]):output().stdout:find(name, 1, true)
  end, "the first stage to end")
end)

return t

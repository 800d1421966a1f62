-- Shared by the tests of ward.process.

local process = require("ward.process")
local time = require("ward.time")

local helpers = {}

local GIVE_UP_SECONDS = 30

-- Unlike `process.sh`, this reads no login profile.
function helpers.sh(script, ...)
  return process.cmd("sh", "-c", script, "sh", ...)
end

function helpers.eventually(condition, what)
  local deadline = time.now():timestamp() + GIVE_UP_SECONDS
  while not condition() do
    assert(time.now():timestamp() < deadline, "gave up waiting for " .. what)
    time.sleep("10ms"):wait()
  end
end

function helpers.is_running(pid)
  local stat = process.cmd("cat", "/proc/" .. pid .. "/stat"):ok_codes({ 0, 1 }):output()
  return stat.code == 0 and not stat.stdout:match("%) [ZX] ")
end

-- `text` must hold `count` process ids, and each of those must end.
function helpers.assert_all_end(text, count)
  local seen = 0
  for pid in text:gmatch("%d+") do
    seen = seen + 1
    helpers.eventually(function()
      return not helpers.is_running(pid)
    end, "the end of process " .. pid)
  end
  assert(seen == count, ("expected %d process ids in %q"):format(count, text))
end

-- Prints the ids of a child, a grandchild, an orphan and a process in a session of its own, and then hangs.
helpers.FAMILY = [[
  sleep 600 & a=$!
  setsid sleep 600 & b=$!
  echo $$ $a $b $(sleep 600 >/dev/null & echo $!)
  wait
]]

return helpers

local sh = require("ward.script")
local async = require("ward.async")
local time = require("ward.time")
local t = require("wardlib.test.tinytest").new({ name = "script waiting" })

local function fails(text, ...)
  local ok, raised = pcall(...)
  t:falsy(ok)
  t:assert_contains(raised, text)
end

t:test("sleep sleeps at once, for seconds or a text, while other tasks run", function()
  local started, ran = time.instant_now(), false
  async.spawn(function() ran = true end)
  sh.sleep(0.03)
  sh.sleep("20ms")
  t:truthy(ran and started:elapsed():millis() >= 50)
  fails("non-negative", sh.sleep, -1)
end)

t:test("wait_until gives the first truthy result", function()
  local calls, answer = 0, {}
  local function third()
    calls = calls + 1
    return calls % 3 == 0 and answer
  end
  t:eq(sh.wait_until(third, "10m", { every = "1ms" }), answer)
  string.gsub("x", ".", function() t:eq(sh.wait_until(third, "10m", { every = 0 }), answer) end)
  t:eq(calls, 6)
  t:eq(sh.wait_until(function() return 0 end, 0), 0)
end)

t:test("wait_until raises when the time is up, even in a try that hangs, and passes errors on", function()
  fails("script.wait_until: timed out after 0.02s", sh.wait_until, function() end, "20ms")
  fails("timed out", sh.wait_until, function() sh.sleep("1h") end, "20ms")
  fails("broken check", sh.wait_until, function() error("broken check") end, "10m")
end)

t:test("retry tries again until nothing is raised", function()
  local calls = 0
  local function third()
    calls = calls + 1
    return assert(calls % 3 == 0 and calls, "not yet")
  end
  t:eq(sh.retry(third, { delay = "1ms" }), 3)
  fails("not yet", sh.retry, third, { attempts = 2, delay = "1ms" })
end)

return t

local async = require("ward.async")
local retry = require("ward.helpers.retry")
local time = require("ward.time")

local function count_calls(options)
  local calls = 0
  local _, problem = pcall(retry.run, function()
    calls = calls + 1
    error("failure " .. calls)
  end, options)
  return calls, problem
end

return function(tinytest)
  local t = tinytest.new({ name = "helpers.retry" })

  t:test("returns the first result of the first call that does not raise", function()
    local calls = 0
    local results = table.pack(retry.run(function(...)
      t:eq(select("#", ...), 0)
      calls = calls + 1
      time.sleep(0):wait()
      assert(calls == 2)
      return false, "more"
    end, { delay = 0 }))
    t:deep_eq(results, { n = 1, false })
  end)

  t:test("raises the last error, as the very value", function()
    t:match(select(2, count_calls({ delay = 0 })), "failure 3$")
    t:eq(count_calls({ attempts = 0 }), 1)
    t:eq(count_calls({ attempts = 5, delay = 0, jitter = true, jitter_ratio = 0, unknown = 1 }), 5)
    local problem = {}
    t:eq(select(2, pcall(retry.run, function() error(problem) end, { attempts = 1, delay = "1h" })), problem)
    t:eq(retry.run(function() return 1 end, "not a table"), 1)
  end)

  t:test("pauses, in milliseconds or by any duration, while other tasks run", function()
    local other = async.spawn(function() return time.instant_now() end)
    local start = time.instant_now()
    count_calls({ delay = 10 })
    count_calls({ delay = "0.01s", attempts = 2 })
    count_calls({ delay = "1h", max_delay = time.duration(0.01), attempts = 2 })
    t:ok(start:elapsed():millis() >= 50)
    t:ok(other:wait():elapsed():millis() >= 20)
  end)

  t:test("refuses bad options before the first call", function()
    for _, name in ipairs({ "delay", "max_delay" }) do
      for value, fragment in pairs({
        soon = "failed to parse " .. name .. " duration",
        ["+1s"] = "failed to parse " .. name .. " duration",
        ["5"] = "failed to parse " .. name .. " duration",
        [-1] = name .. " must be non-negative",
        [-0.5] = name .. " must be a non-negative finite number",
        [math.huge] = name .. " must be a non-negative finite number",
        [true] = name .. " must be a string or number",
      }) do
        local calls, problem = count_calls({ [name] = value })
        t:eq(calls, 0)
        t:assert_contains(problem, fragment)
      end
    end
    t:assert_contains(select(2, count_calls({ attempts = -1 })), "attempts")
  end)

  t:test("a cancelled task is not tried again", function()
    local calls = 0
    local task = async.spawn(retry.run, function()
      calls = calls + 1
      time.sleep(60):wait()
    end, { delay = 0 })
    time.sleep(0.01):wait()
    task:cancel()
    time.sleep(0.01):wait()
    t:eq(calls, 1)
  end)

  return t
end

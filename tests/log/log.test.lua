local io = require("ward.io")
local log = require("ward.log")
local time = require("ward.time")

local TIMESTAMP = "%d%d%d%d%-%d%d%-%d%d %d%d:%d%d:%d%d%.%d%d%dZ "

-- What `fn` logs, with `@` for each timestamp.
local function logged(fn, ...)
  return (io.capture(io.redirect, { stderr = "stdout" }, fn, ...):gsub(TIMESTAMP, "@"))
end

return function(tinytest)
  local t = tinytest.new({ name = "log" })
  t:before_each(function() log.set_level("info") end)

  t:test("writes one record per call, from the threshold up", function()
    local function all_levels()
      for _, level in ipairs({ "trace", "debug", "info", "warn", "error", "fatal" }) do
        t:eq(select("#", log[level]("m")), 0)
      end
    end
    t:eq(logged(all_levels), "@INFO  m\n@WARN  m\n@ERROR m\n@FATAL m\n")
    log.set_level("TRACE")
    t:eq(logged(all_levels), "@TRACE m\n@DEBUG m\n@INFO  m\n@WARN  m\n@ERROR m\n@FATAL m\n")
    log.set_level("Warning")
    t:eq(logged(all_levels), "@WARN  m\n@ERROR m\n@FATAL m\n")
    t:raises(function() log.set_level("loud") end, 'invalid log level "loud"')
  end)

  t:test("labels are trimmed and required", function()
    t:eq(logged(log.lwarn, " disk ", "free", 3), "@WARN  [disk] free 3\n")
    t:eq(logged(log.ldebug, "hidden", 1), "")
    t:raises(log.ltrace, "log.ltrace: argument #1: expected string")
  end)

  t:test("shows values", function()
    t:eq(logged(log.info, "%s\xff", nil, true), "@INFO  %s\u{fffd} null true\n")
    t:eq(logged(log.info, 3, 3.0, 0 / 0, math.huge), "@INFO  3 3.0 null null\n")
    t:eq(logged(log.info, {}, { a = { 1 } }), '@INFO  {} {\n  "a": [\n    1\n  ]\n}\n')
    local cycle = {}
    cycle.self = cycle
    t:eq(logged(log.info, cycle, { print }, time.now()), "@INFO  <unknown> <unknown> <userdata>\n")
    t:match(logged(log.info, print, coroutine.create(print)), "^@INFO  <function.*> <thread.*>\n$")
  end)

  t:test("time lets fn wait, returns its results, and logs only success", function()
    t:match(logged(function()
      t:deep_eq({ log.time("step", function() return time.sleep(0.002):wait(), nil, 3 end) }, { true, nil, 3 })
    end), "^@INFO  %[step%] took %d+%.%d%d%d m?s\n$")
    local problem = {}
    t:eq(logged(function() t:eq(select(2, pcall(log.time, "step", function() error(problem) end)), problem) end), "")
  end)

  return t
end

local retry = require("wardlib.tools.retry")
local support = require("tests.support")

local t = require("wardlib.test.tinytest").new({ name = "tools.retry" })

local calls
t:before_each(function() calls = 0 end)

local function failing(raised)
  return function()
    calls = calls + 1
    error(raised, 0)
  end
end

local function forwarded(opts)
  local seen
  support.with_modules({ ["ward.helpers.retry"] = { run = function(fn, core) seen = core return fn() end } }, function()
    retry.call(function() end, opts)
  end)
  return seen
end

t:test("retries until there is no error, and returns every result", function()
  local function third_time()
    calls = calls + 1
    assert(calls == 3)
    return nil, "msg", nil
  end
  t:deep_eq(table.pack(retry.pcall(third_time, { tries = 5, delay = 0 })), { true, nil, "msg", n = 4 })
  t:eq(calls, 3)
end)

t:test("the last error arrives as the same value", function()
  local thrown = {}
  t:deep_eq({ retry.pcall(failing("no"), { attempts = 2, delay = "1ms" }) }, { false, "no" })
  t:eq(t:raises(function() retry.call(failing(thrown), { delay = 0 }) end), thrown)
  t:eq(calls, 5)
end)

t:test("only the given options reach the core, under its names", function()
  t:deep_eq(forwarded(), {})
  local opts = { tries = 3.0, delay = "1s", max = 5, backoff = 3, jitter = false, jitter_ratio = 0.5, other = 1 }
  local core = forwarded(opts)
  t:deep_eq(core, { attempts = 3, delay = "1s", max_delay = 5, backoff = 3, jitter = false, jitter_ratio = 0.5 })
  t:deep_eq({ math.type(core.attempts), opts.attempts }, { "integer" })
  t:deep_eq(forwarded({ attempts = -2, max = 1, max_delay = 2, should_retry = print }), { attempts = 1, max_delay = 2 })
end)

t:test("should_retry sees every failure, and a falsy answer stops at once", function()
  local asked = 0
  retry.pcall(failing("x"), { tries = 2, delay = 0, should_retry = function() asked = asked + 1 return true end })
  t:eq(asked, 2)
  t:deep_eq({ retry.pcall(failing("a.lua:1: x"), { delay = "1h", should_retry = function() end }) },
    { false, "a.lua:1: x" })
  t:deep_eq({ retry.pcall(failing("x"), { should_retry = function() error("hook", 0) end }) }, { false, "hook" })
  t:eq(calls, 4)
end)

t:test("should_retry's message loses real positions only", function()
  local function message_for(fn)
    local seen
    retry.pcall(fn, { should_retry = function(message) seen = message end })
    return seen
  end
  t:eq(message_for(function() error("denied") end), "denied")
  t:eq(message_for(load("error('denied')")), "denied")
  t:eq(message_for(load("error('denied')", "@/my files/" .. ("long/"):rep(20) .. "job.lua")), "denied")
  t:eq(message_for(failing("job.lua:3: lib/x.lua:9:  db:5432: refused")), "db:5432: refused")
  for _, text in ipairs({ "connect db:5432: refused", "at 10:30: late", "cannot load job.lua:3: bad", ":1: x" }) do
    t:eq(message_for(failing(text)), text)
  end
end)

t:test("argument mistakes", function()
  for expected, args in pairs({
    ["retry.call: fn must be a function"] = { 1 },
    ["retry.call: opts must be a table"] = { print, 1 },
    ["retry.call: should_retry must be a function"] = { print, { should_retry = true } },
    ["tools.retry: only one of 'tries' or 'attempts' may be specified"] = { print, { tries = 1, attempts = 1 } },
    ["tries must be an integer"] = { print, { tries = 1.5 } },
    ["attempts must be an integer"] = { print, { attempts = "2" } },
  }) do
    t:assert_contains(select(2, retry.pcall(args[1], args[2])), expected)
  end
  support.with_modules({ ["ward.helpers.retry"] = {} }, function()
    t:raises(function() retry.call(print) end, "tools.retry: ward.helpers.retry is not available in this Ward build")
  end)
end)

return t

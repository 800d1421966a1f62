local async = require("ward.async")
local json = require("ward.convert.json")
local time = require("ward.time")
local t = require("wardlib.test.tinytest").new({ name = "debug" })

local function run(source, ...) return assert(load(source, "@case.lua"))(...) end

t:test("debug is a global and a module, with only the safe functions", function()
  t:ok(rawequal(require("debug"), debug))
  local names = {}
  for name in next, debug do names[#names + 1] = name end
  table.sort(names)
  t:deep_eq(names, { "gethook", "getinfo", "getmetatable", "sethook", "setmetatable", "traceback" })
end)

t:test("getinfo describes a level", function()
  local info, fn, main = run([[
    local function inner(a, b, ...)
      local info = debug.getinfo(1)
      return info
    end
    local info = inner()
    return info, inner, debug.getinfo(1, "Sl")]])
  t:deep_eq(info, {
    source = "@case.lua", short_src = "case.lua", what = "Lua", linedefined = 1, lastlinedefined = 4,
    currentline = 2, name = "inner", namewhat = "local", nups = 1, nparams = 2, isvararg = true,
    istailcall = false, ftransfer = 0, ntransfer = 0, func = fn,
  })
  t:deep_eq({ main.what, main.currentline, main.name, main.func }, { "main", 6 })
  t:ok(run("local function f() return (debug.getinfo(1, 't')) end return f()").istailcall)
  for _, level in ipairs({ 1000, -1, math.maxinteger, 1 << 32 }) do t:eq(debug.getinfo(level), nil) end
  t:eq(debug.getinfo("1", "l").currentline, debug.getinfo(1.0, "l").currentline)
end)

t:test("getinfo describes a function", function()
  local fn = run("return function()\n  local a = 1\n\n  return a\nend")
  local lines = { [2] = true, [4] = true, [5] = true }
  t:deep_eq(debug.getinfo(fn, "Lfl"), { activelines = lines, func = fn, currentline = -1 })
  for _, native in ipairs({ print, string.rep, time.now }) do
    local info = debug.getinfo(native, "SfL")
    t:deep_eq({ info.what, info.short_src, info.linedefined, info.func, info.activelines }, { "C", "[C]", -1, native })
  end
end)

t:test("getinfo and traceback look into a coroutine, and leave it whole", function()
  local body = run("return function(x)\n  local y = coroutine.yield(x)\n  error(x .. y)\nend")
  local thread = coroutine.create(body)
  t:eq(debug.getinfo(thread, 0), nil)
  t:eq(debug.traceback(thread), "stack traceback:")
  coroutine.resume(thread, "a")
  local info = debug.getinfo(thread, 1, "lf")
  t:deep_eq({ info.currentline, info.func, debug.getinfo(thread, 0).what }, { 2, body, "C" })
  t:match(debug.traceback(thread, "at"),
    "^at\nstack traceback:\n\t%[C%]: in .-yield'\n\tcase.lua:2: in function <case.lua:1>$")
  t:deep_eq({ coroutine.resume(thread, "b") }, { false, "case.lua:3: ab" })
  t:match(debug.traceback(thread, nil, 1), "^stack traceback:\n\tcase.lua:3:")
end)

t:test("traceback takes a message and a level, and passes other values on", function()
  t:match(run("return (debug.traceback('a\\0\\xff'))"), "^a%z\xff\nstack traceback:\n\tcase.lua:1: in main chunk")
  t:match(run("return (debug.traceback(12, 0))"), "^12\nstack traceback:\n\t%[C%]: in function 'debug.traceback'")
  t:falsy(run("return (debug.traceback('', 2))"):find("case.lua"))
  t:eq(debug.traceback(nil, 1000), "stack traceback:")
  t:eq(debug.traceback(t), t)
  t:eq(debug.traceback(false), false)
  local _, report = xpcall(run, debug.traceback, "local x\nx.y = 1")
  t:match(report, "^case.lua:2: attempt to index.*\nstack traceback:\n.*case.lua:2: in main chunk")
end)

t:test("no function of Ward's comes off the stack, not even of another task", function()
  local hidden = 0
  local function survey(thread)
    for level = 0, math.huge do
      local info = debug.getinfo(thread, level)
      if not info then return end
      if info.what == "C" or not info.source:find("^@") then
        hidden = hidden + 1
        t:eq(info.func, nil, info.source)
      end
    end
  end
  survey(coroutine.running())
  t:ok(hidden >= 3)
  local waiting, isDone
  local task = async.spawn(function()
    waiting = coroutine.running()
    while not isDone do time.sleep(0.001):wait() end
    return "whole"
  end)
  while not waiting do time.sleep(0.001):wait() end
  hidden = 0
  survey(waiting)
  t:ok(hidden >= 2)
  t:match(debug.traceback(waiting), "debug.test.lua")
  isDone = true
  t:eq(task:wait(), "whole")
end)

t:test("the metatable functions pass over __metatable, and work for every type", function()
  local locked = { __metatable = "locked" }
  local object = setmetatable({}, locked)
  t:ok(rawequal(debug.getmetatable(object), locked))
  t:ok(rawequal(debug.setmetatable(object, nil), object))
  t:eq(getmetatable(object), nil)
  t:eq(debug.getmetatable("").__index, string)
  t:eq(debug.getmetatable(1), nil)
  debug.setmetatable(1, { __index = math })
  local floor = (2.5):floor()
  debug.setmetatable(1, nil)
  t:eq(floor, 2)
end)

t:test("the metatable of a handle stays out of reach", function()
  for _, handle in ipairs({ time.now(), json.decode("null"), require("ward.process").cmd("true") }) do
    local shown = tostring(handle)
    t:eq(debug.getmetatable(handle), nil)
    t:raises(function() debug.setmetatable(handle, {}) end, "cannot change the metatable of a Ward object")
    t:raises(function() debug.setmetatable(handle, nil) end, "cannot change the metatable")
    t:eq(tostring(handle), shown)
  end
end)

t:test("hooks can be turned off and restored, but not set", function()
  local hook, mask, count = debug.gethook()
  t:eq(hook, nil)
  debug.sethook()
  debug.sethook(hook, mask, count)
  debug.sethook((coroutine.running()))
  t:raises(function() debug.sethook(print, "l") end, "#1 to 'sethook' (Ward has no hooks")
  t:raises(function() debug.sethook(coroutine.running(), print, "l") end, "#2 to 'sethook'")
end)

t:test("bad arguments are named", function()
  for source, message in pairs({
    ["debug.getinfo()"] = "#1 to 'getinfo' (number expected, got no value)",
    ["debug.getinfo(1.5)"] = "#1 to 'getinfo' (number has no integer representation)",
    ["debug.getinfo(1, '>S')"] = "#2 to 'getinfo' (invalid option)",
    ["debug.getinfo(1, {})"] = "#2 to 'getinfo' (string expected, got table)",
    ["debug.traceback('', {})"] = "#2 to 'traceback' (number expected, got table)",
    ["debug.getmetatable()"] = "#1 to 'getmetatable' (value expected)",
    ["debug.setmetatable({})"] = "#2 to 'setmetatable' (nil or table expected, got no value)",
  }) do
    t:deep_eq({ pcall(run, source) }, { false, "case.lua:1: bad argument " .. message })
  end
end)

return t

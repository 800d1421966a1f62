local async = require("ward.async")
local fs = require("ward.fs")
local support = require("tests.support")
local time = require("ward.time")
local t = require("wardlib.test.tinytest").new({ name = "runtime: waiting" })

local function slowly(value)
  time.sleep("1ms"):wait()
  return value
end

t:test("under pcall, in metamethods and in iterators", function()
  t:deep_eq({ pcall(slowly, 1) }, { true, 1 })
  local object = setmetatable({}, {
    __index = function(_, key) return slowly(key) end,
    __add = function() return slowly(2) end,
    __tostring = function() return slowly("shown") end,
  })
  t:deep_eq({ object.x, object + 1, tostring(object) }, { "x", 2, "shown" })
end)

t:test("in callbacks that Lua cannot yield across, and in coroutines inside them", function()
  t:eq(("ab"):gsub(".", function(c) return coroutine.wrap(slowly)(c:upper()) end), "AB")
  local list = { 3, 1, 2 }
  table.sort(list, function(a, b) return slowly(a < b) end)
  t:deep_eq(list, { 1, 2, 3 })
  t:raises(function()
    ("a"):gsub(".", function() async.channel():wait() end)
  end, "cannot wait for a message from a channel here")
end)

t:test("in require, dofile and load's reader", function()
  local directory = support.tempdir(t)
  fs.write(directory .. "/slow_module.lua", "require('ward.time').sleep(0):wait(); return { ... }")
  local path = package.path
  package.path = directory .. "/?.lua"
  local module, origin = require("slow_module")
  package.path = path
  t:deep_eq(module, { "slow_module", directory .. "/slow_module.lua" })
  t:eq(origin, module[2])
  t:deep_eq(dofile(origin), {})
  local pieces = { "return ", "7" }
  t:eq(load(function() return slowly(table.remove(pieces, 1)) end)(), 7)
end)

t:test("the script's coroutines see only their own yields", function()
  local inner = coroutine.wrap(function(a)
    local b = coroutine.yield(slowly(a + 1))
    return slowly(b * 2)
  end)
  local outer = coroutine.create(function()
    coroutine.yield(inner(1))
    return inner(5), nil
  end)
  t:deep_eq(table.pack(coroutine.resume(outer)), { true, 2, n = 2 })
  t:deep_eq(table.pack(coroutine.resume(outer)), { true, 10, n = 3 })
  t:eq(coroutine.status(outer), "dead")
  t:deep_eq({ coroutine.resume(outer) }, { false, "cannot resume dead coroutine" })
end)

t:test("a coroutine can yield from inside a callback of a built-in function", function()
  local generator = coroutine.wrap(function()
    return time.after(0, function() return coroutine.yield("inside") end):wait()
  end)
  t:deep_eq({ generator(), generator("back") }, { "inside", "back" })
end)

t:test("a coroutine that is waiting cannot be resumed by another task", function()
  local channel = async.channel()
  local waiting = coroutine.create(function() return channel:wait() end)
  local task = async.spawn(coroutine.resume, waiting)
  time.sleep(0):wait()
  t:eq(coroutine.status(waiting), "normal")
  t:deep_eq({ coroutine.resume(waiting) }, { false, "cannot resume non-suspended coroutine" })
  channel:send("mine")
  t:deep_eq({ task:wait() }, { true, "mine" })
end)

t:test("a task is the main thread to its script", function()
  t:eq(select(2, coroutine.running()), true)
  t:eq(coroutine.isyieldable(), false)
  t:raises(coroutine.yield, "attempt to yield from outside a coroutine")
  t:deep_eq({ coroutine.wrap(function() return coroutine.isyieldable(), select(2, coroutine.running()) end)() }, {
    true, false,
  })
end)

return t

local async = require("ward.async")
local time = require("ward.time")
local t = require("wardlib.test.tinytest").new({ name = "async: tasks" })

local function pause()
  time.sleep(0):wait()
end

t:test("tasks start in order, once the spawner waits", function()
  local log = {}
  local first = async.spawn(table.insert, log, "first")
  local second = async.spawn(table.insert, log, "second")
  log[1] = "spawner"
  t:eq(first:done(), false)
  async.await(second)
  t:deep_eq(log, { "spawner", "first", "second" })
  t:eq(first:done(), true)
  t:eq(tostring(first), "Task()")
  t:eq(first:detach(), true)
end)

t:test("busy code is never switched away from", function()
  local switched = false
  local other = async.spawn(function() switched = true end)
  local start = time.instant_now()
  repeat
    t:eq(switched, false)
  until start:elapsed():millis() > 150
  other:wait()
end)

t:test("arguments and results keep their count and identity", function()
  local box, timer = {}, time.sleep(1)
  local task = async.spawn(function(...) return select("#", ...), ... end, nil, box, timer, 2.0, nil)
  local results = table.pack(task:wait())
  t:eq(results.n, 6)
  t:eq(results[1], 5)
  t:ok(rawequal(results[3], box) and rawequal(results[4], timer) and math.type(results[5]) == "float")
  t:raises(function() task:wait() end, "task already joined")
end)

t:test("an error reaches the waiter as the same value", function()
  local failure = {}
  local task = async.spawn(error, failure)
  t:eq(select(2, pcall(task.wait, task)), failure)
  t:raises(function() async.spawn("f") end, "expected function")
end)

t:test("a cancelled task never goes on, and its pcall sees nothing", function()
  local log = {}
  local unstarted = async.spawn(table.insert, log, "unstarted")
  t:eq(unstarted:cancel(), true)
  local task = async.spawn(function()
    pcall(coroutine.wrap(function() time.sleep("5ms"):wait() end))
    table.insert(log, "resumed")
  end)
  local waiter = async.spawn(function() return pcall(task.wait, task) end)
  pause()
  t:deep_eq({ task:cancel(), task:cancel(), task:done() }, { true, false, true })
  t:match(select(2, waiter:wait()), "cancelled")
  time.sleep("10ms"):wait()
  t:deep_eq(log, {})
  t:eq(waiter:cancel(), false)
end)

t:test("a task can cancel itself", function()
  local task, reached
  task = async.spawn(function()
    task:cancel()
    reached = true
  end)
  t:raises(function() task:wait() end, "cancelled")
  t:eq(reached, nil)
end)

t:test("cancelling closes to-be-closed variables", function()
  local body = load("local _ <close> = ...; require('ward.time').sleep(600):wait()")
  t:eq(body ~= nil, _VERSION == "Lua 5.4")
  if body then
    local closed = false
    local task = async.spawn(body, setmetatable({}, { __close = function() closed = true end }))
    pause()
    task:cancel()
    t:eq(closed, true)
  end
end)

t:test("select prefers the lowest index and leaves the losers whole", function()
  t:deep_eq({ async.select({ time.sleep(0), time.sleep(0) }) }, { 1, true })
  local channel = async.channel()
  local task = async.spawn(function() return channel:wait() end)
  t:eq(async.select({ task, time.sleep(0) }), 2)
  channel:close()
  t:deep_eq(table.pack(async.select({ task, time.sleep(600) })), { 1, nil, "closed", n = 3 })
  t:raises(function() async.select({ async.spawn(error, "boom") }) end, "boom")
  t:raises(function() async.select({}) end, "non-empty")
  t:raises(function() async.select({ {} }) end, "userdata awaitables")
  t:raises(function() async.await(time.now()) end, "got TimePoint")
end)

t:test("map keeps the order and the bound", function()
  local active, most = 0, 0
  local results = async.map({ 30, 1, 20, 2, 10 }, function(ms, index)
    active = active + 1
    most = math.max(most, active)
    time.sleep(ms / 1000):wait()
    active = active - 1
    return index .. ":" .. ms
  end, { concurrency = 2 })
  t:deep_eq(results, { "1:30", "2:1", "3:20", "4:2", "5:10" })
  t:eq(most, 2)
  t:deep_eq(async.map({}, error), {})
  t:raises(function() async.map({ 1 }, print, { concurrency = 0 }) end, "concurrency must be positive")
end)

t:test("the first error of map cancels the rest, and so does cancelling it", function()
  local started, finished, failure = 0, 0, {}
  local function work(item)
    started = started + 1
    if item == "bad" then
      error(failure)
    end
    time.sleep("10ms"):wait()
    finished = finished + 1
  end
  t:eq(select(2, pcall(async.map, { 1, "bad", 3, 4 }, work, { concurrency = 3 })), failure)
  t:eq(started, 2)
  local outer = async.spawn(async.map, { 1, 2 }, function() finished = finished + async.channel():wait() end)
  pause()
  outer:cancel()
  time.sleep("30ms"):wait()
  t:eq(finished, 0)
end)

return t

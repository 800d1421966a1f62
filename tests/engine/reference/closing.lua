-- Prints when, and with what error, a generic `for` closes its fourth value, for each way out of the loop.
local function note(...) print("", ...) end

local function count(name, onClose)
  local function step(limit, i) return i < limit and i + 1 or nil end
  return step, 2, 0, setmetatable({}, {
    __close = function(_, ...)
      note("closes", name, ...)
      if onClose then onClose() end
    end,
  })
end

local CASES = [[
for i in count("a") do note(i) end note("after")
for _ in next, {}, nil, select(4, count("empty")) do end
for _ in count("a") do break end note("after")
for i in count("a") do if i == 2 then break end note(i) end note("after")
for i in count("a") do for _ in count("b") do if i == 1 then break end end note(i) end
for _ in count("a") do for _ in count("b") do end end
for _ in count("a") do for _ in count("b") do goto out end end ::out:: note("after")
for _ in count("a") do for _ in count("b") do goto continue end ::continue:: end
for i in count("a") do if i == 1 then goto continue end note(i) ::continue:: end
local n = 0 ::again:: n = n + 1 for _ in count(n) do if n < 3 then goto again end end
while true do for _ in count("a") do end break end for _ = 1, 2 do for _ in count("b") do end end
for _ in count("a") do local n = 0 repeat n = n + 1 until n == 2 while n > 0 do n = n - 1 end note(n) end
for i in count("a") do for j in count("b") do return i, j, nil end end
for _ in count("a") do return end
for _ in count("a") do return 0, table.unpack({ 1, 2, 3 }) end
for _ in count("a") do return (function(...) note("called") return ... end)(1, 2) end
for _ in count("a") do return note("called") end
local kept = {} for i in count("a") do kept[i] = function() return i end end return kept[1](), kept[2]()
for i in count("a") do local f = function() return i end if i then return f() end end
local function walk(n) for _ in count(n) do return n > 0 and walk(n - 1) end end return walk(2)
for _ in count("a") do (function() for _ in count("b") do error("body", 0) end end)() end
for _ in count("a") do note(pcall(function() for _ in count("b") do error(nil) end end)) end
for _ in error, "iterator", 0, select(4, count("a")) do end
for _ in count("a", fail) do end note("unreached")
for _ in count("a") do for _ in count("b", fail) do return 1 end end
for _ in count("a") do for _ in count("b", fail) do error("body", 0) end end
return xpcall(function() for _ in count("a") do error("body", 0) end end, string.upper)
return xpcall(function() for _ in count("a", fail) do error("body", 0) end end, string.upper)
return ("x"):gsub(".", function() return select(2, pcall(function() for _ in count("a") do fail() end end)) end)
for _ in count("a", function() for _ in count("b") do end end) do fail() end
for _ in next, {}, nil, false do end for _ in next, { 1 }, nil, nil, "fifth" do note("runs") end
for _ in next, {}, nil, "text" do end
for _ in next, {}, nil, {} do end
for _ in count("a") do coroutine.yield("body") end
for _ in count("a", pause) do end return "end"
for i in count("a", pause) do if i == 2 then break end end return "end"
for _ in count("a", pause) do for _ in count("b", pause) do goto out end end ::out:: return "end"
for _ in count("a", pause) do for _ in count("b", pause) do return table.unpack({ 1, 2, 3 }) end end
local co = suspended(function() for _ in count("a") do pcall(function() for _ in count("b") do pause() end end) end end)
  return coroutine.close(co), coroutine.close(co), coroutine.status(co)
return coroutine.close(suspended(function() for _ in count("a") do for _ in count("b", fail) do pause() end end end))
local co = suspended(function() for _ in count("a") do fail() end end) note("dead") return coroutine.close(co)
return coroutine.wrap(function() for _ in count("a") do error(1) end end)()
local function again() for _ in next, { 1 }, nil, setmetatable({}, { __close = again }) do end end
  return (pcall(again))
local function down() return 1 + down() end
  return (pcall(function() for _ in next, { 1 }, nil, setmetatable({}, { __close = function() note("once") end }) do
  down() end end))
]]

local function fail() error("failure", 0) end
local function pause() coroutine.yield("paused") end
local function suspended(body)
  local thread = coroutine.create(body)
  coroutine.resume(thread)
  return thread
end

for source in CASES:gsub("\n  ", " "):gmatch("[^\n]+") do
  print(source)
  local case = assert(load("local note, count, fail, pause, suspended = ... " .. source, "=case"))
  local thread = coroutine.create(function() return pcall(case, note, count, fail, pause, suspended) end)
  repeat
    note(coroutine.resume(thread))
  until coroutine.status(thread) == "dead"
end

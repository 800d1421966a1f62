local fs = require("ward.fs")
local support = require("tests.support")
local time = require("ward.time")
local t = require("wardlib.test.tinytest").new({ name = "runtime: the Lua environment" })

t:test("the host is out of reach", function()
  for _, name in ipairs({ "ward", "js", "fengari" }) do
    t:eq(_G[name], nil)
    t:eq(pcall(require, name), name == "ward")
  end
  t:eq(package.cpath, "")
  t:match(select(2, package.loadlib("x", "y")), "C modules are disabled")
  t:match(select(2, load("\27Lua")), "binary chunk")
end)

t:test("the root module holds the very tables that require returns", function()
  local names = {}
  for name, module in next, require("ward") do
    names[#names + 1] = name
    t:ok(rawequal(module, require("ward." .. name)) and getmetatable(module) == nil, name)
  end
  table.sort(names)
  t:eq(
    table.concat(names, " "),
    "async convert crypto env fs helpers host io ipc lifecycle log module net process template term time"
  )
  t:eq(require("ward.ipc.unix"), require("ward").ipc.unix)
end)

t:test("fakes can be swapped in both ways, and the real module comes back", function()
  local fake = {}
  package.loaded["ward.time"] = fake
  t:eq(require("ward.time"), fake)
  package.loaded["ward.time"], package.preload["ward.time"] = nil, function() return "preloaded" end
  t:eq(require("ward.time"), "preloaded")
  package.loaded["ward.time"], package.preload["ward.time"] = nil, nil
  t:eq(require("ward.time"), time)
end)

t:test("a mistyped built-in module gets a suggestion", function()
  t:raises(function() require("ward.proces") end, "did you mean 'ward.process'?")
  t:raises(function() require("wardlib.test.tinytset") end, "did you mean 'wardlib.test.tinytest'?")
  t:raises(function() require("no.such") end, "no file './no/such.lua'")
end)

t:test("load takes an environment, even a nil one, and a mode", function()
  t:eq(load("return x", "chunk", "t", { x = 5 })(), 5)
  t:raises(load("return x", "chunk", "bt", nil), "_ENV")
  t:deep_eq({ load("return 1", "chunk", "b") }, { nil, "attempt to load a text chunk (mode is 'b')" })
  t:match(select(2, load("x x")), '^%[string "x x"%]:1:')
end)

t:test("source files load however they were saved", function()
  local directory = support.tempdir(t)
  local text = "#!/usr/bin/env ward\r\nreturn 'ok', select(2, pcall(error, 'here', 2))\r\n"
  local little, big = "\255\254" .. text:gsub(".", "%0\0"), "\254\255" .. text:gsub(".", "\0%0")
  for i, saved in ipairs({ text, "\239\187\191" .. text, little, big }) do
    local path = directory .. "/" .. i
    fs.write(path, saved)
    local word, message = dofile(path)
    t:eq(word, "ok")
    t:match(message, ":2: here$")
  end
  t:match(select(2, loadfile(directory .. "/absent")), "absent: No such file or directory %(os error 2%)")
  t:eq(package.searchpath("1", directory .. "/?.lua;" .. directory .. "/?"), directory .. "/1")
end)

t:test("handles are read-only userdata whose methods are plain functions", function()
  local duration = time.duration(2)
  t:eq(type(duration), "userdata")
  t:eq(duration.unknown, nil)
  t:eq(duration[1], nil)
  t:eq(getmetatable(duration), false)
  local millis = duration.millis
  t:eq(millis(duration), 2000)
  t:raises(function() duration.x = 1 end, "read-only")
  t:raises(function() duration.millis() end, "call it with ':'")
end)

t:test("an argument error names the line, the function and the value", function()
  t:match(
    select(2, pcall(time.utc, "soon")),
    '^tests/runtime/environment%.test%.lua:%d+: time%.utc: argument #1: expected number, got string "soon"$'
  )
end)

return t

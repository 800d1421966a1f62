local fs = require("ward.fs")
local process = require("ward.process")
local support = require("tests.support")
local helpers = require("tests.process.helpers")

local t = require("wardlib.test.tinytest").new({ name = "process: waiting in every place" })
local cmd, sh = process.cmd, helpers.sh

local function echo(word)
  return cmd("printf", word):output().stdout
end

-- Lua cannot yield inside `gsub`.
local function blocking(fn)
  local result
  local _ = ("x"):gsub(".", function() result = fn() end)
  return result
end

t:test("under pcall, in a metamethod, a sort callback and a coroutine", function()
  t:eq(select(2, pcall(echo, "a")), "a")
  t:eq(setmetatable({}, { __index = function(_, key) return echo(key) end }).b, "b")
  local words = { "b", "c", "a" }
  table.sort(words, function(x, y) return echo(x) < echo(y) end)
  t:deep_eq(words, { "a", "b", "c" })
  local next_word = coroutine.wrap(function()
    coroutine.yield(echo("c"))
    return echo("d")
  end)
  t:eq(next_word() .. next_word(), "cd")
end)

t:test("at the top of a required file", function()
  local dir, path = support.tempdir(t), package.path
  assert(fs.write(dir .. "/waits.lua", 'return require("ward.process").cmd("printf", "e"):output().stdout').ok)
  package.path = dir .. "/?.lua"
  local _, loaded = pcall(require, "waits")
  package.path, package.loaded.waits = path, nil
  t:eq(loaded, "e")
end)

t:test("pipelines, input, variables and directories where Lua cannot yield", function()
  local dir = support.tempdir(t)
  assert(fs.write(dir .. "/in", "file").ok)
  local r = blocking(function()
    return (cmd("cat"):stdin("\0\255") | sh('cat; echo "$A $(pwd)" >&2; exit 2'):env("A", "a"):cwd(dir)):output()
  end)
  t:deep_eq({ r.stdout, r.stderr, r.steps }, { "\0\255", "a " .. dir .. "\n", { 0, 2 } })
  t:eq(blocking(function() return cmd("cat"):stdin_file(dir .. "/in"):output().stdout end), "file")
  t:raises(function() blocking(function() cmd("no-such-tool"):run() end) end, "no-such-tool: No such file")
end)

t:test("a timeout where Lua cannot yield", function()
  local r = blocking(function() return sh(helpers.FAMILY):timeout(1):output() end)
  t:eq(r.code, 124)
  helpers.assert_all_end(r.stdout, 4)
end)

t:test("a spawned child cannot be waited for there, and is unharmed", function()
  local child = blocking(function() return cmd("echo", "a"):spawn() end)
  local lines = child:stdout_lines()
  t:raises(function() blocking(function() lines() end) end, "cannot wait for a child's output here")
  t:eq(lines(), "a")
end)

return t

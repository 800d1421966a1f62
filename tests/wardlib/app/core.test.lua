local declaration = require("wardlib.util.wrapper.declaration")
local definitions = require("wardlib.util.wrapper.definitions")
local fs = require("ward.fs")
local harness = require("tests.wardlib.app.harness")
local support = require("tests.support")

local Curl = require("wardlib.app.curl").Curl
local Git = require("wardlib.app.git").Git
local Jq = require("wardlib.app.jq").Jq
local Rm = require("wardlib.app.rm").Rm

local t = require("wardlib.test.tinytest").new({ name = "wrapper core" })

local function faked(name, body)
  t:test(name, function() harness.with_fakes(harness.all_installed(), body) end)
end

local function wrapper_names()
  local names = {}
  for index, path in ipairs(fs.glob("wardlib/app/*.lua")) do
    names[index] = path:match("(%w+)%.lua$")
  end
  t:ok(#names > 0, "run the tests from the root of the checkout")
  return names
end

t:test("every wrapper has argv cases", function()
  local cases = ""
  for _, path in ipairs(fs.glob("tests/wardlib/app/argv/*.test.lua")) do
    cases = cases .. fs.read(path)
  end
  for _, name in ipairs(wrapper_names()) do
    t:assert_contains(cases, '\nwrapper("' .. name .. '"', "no argv cases for " .. name)
  end
end)

t:test("read-only rules name functions and options that exist", function()
  for _, name in ipairs(wrapper_names()) do
    local wrapper, options = declaration.of(name), {}
    for _, fn in ipairs(wrapper.functions) do
      for _, part in ipairs((declaration.flatten(fn.argv or {}))) do
        options[declaration.kind(part) == "row" and part[1] or ""] = true
      end
    end
    for function_name, rule in pairs(wrapper.read_only or {}) do
      t:ok(require("wardlib.app." .. name)[wrapper.name][function_name], name .. " lacks " .. function_name)
      for _, names in pairs({ rule.with, rule.unless }) do
        for _, option in ipairs(names) do
          t:ok(options[option], name .. " lacks " .. option)
        end
      end
    end
  end
end)

t:test("the names that a declaration refers to exist", function()
  for _, name in ipairs(wrapper_names()) do
    local wrapper = declaration.of(name)
    for _, fn in ipairs(wrapper.functions) do
      local parts, exclusive = declaration.flatten(fn.argv or fn.options or {})
      local options, parameters, place = {}, {}, name .. "." .. fn[1]
      for _, part in ipairs(parts) do
        options[declaration.kind(part) == "row" and part[1] or ""] = true
      end
      for _, parameter in ipairs(declaration.parameters(wrapper, fn)) do
        parameters[parameter.name] = true
      end
      for _, names in ipairs(exclusive) do
        for _, option in ipairs(names) do
          t:ok(options[option], place .. " excludes the unknown option " .. option)
        end
      end
      for option, parameter in pairs(fn.from or {}) do
        t:ok(options[option] and parameters[parameter], place .. " has a bad `from` for " .. option)
      end
    end
  end
end)

faked("values stay whole words, whatever they hold", function()
  local odd = { "a b", "{}", "{paths...}", "%1", "$(x)", "*", "-r", "new\nline" }
  t:deep_eq(Rm.remove(odd).argv, { "rm", "--", table.unpack(odd) })
  t:deep_eq(Curl.get("u", { header = "A: {} %s" }).argv, { "curl", "-H", "A: {} %s", "u" })
end)

faked("whole floats come out as integers; other numbers as they are", function()
  t:deep_eq(Curl.get("u", { max_time = 0.25, retry = 2.0, extra = { 2 ^ 40 } }).argv,
    { "curl", "--max-time", "0.25", "--retry", "2", "1099511627776", "u" })
  for _, bad in ipairs({ "2", 0 / 0, math.huge, false }) do
    t:raises(function() Curl.get("u", { max_time = bad }) end, "max_time must be a number >= 0")
  end
end)

faked("a bool takes anything; an option with a value refuses false", function()
  t:deep_eq(Rm.remove("a", { force = 0, recursive = false, unknown = 1 }).argv, { "rm", "-f", "--", "a" })
  t:raises(function() Curl.get("u", { output = false }) end, "output must be a non-empty string, got false")
  t:raises(function() Curl.get("u", { extra = false }) end, "extra must be an array")
  t:raises(function() Curl.get("u", "silent") end, "opts must be a table")
end)

faked("a list refuses gaps and items that are not strings", function()
  t:raises(function() Rm.remove({ "a", nil, "c" }) end, "paths[2] must be a non-empty string, got nil")
  t:raises(function() Rm.remove({ "a", 2 }) end, "paths[2] must be a non-empty string, got 2")
  t:raises(function() Rm.remove({ "" }) end, "paths[1]")
end)

faked("the caller's tables are not changed, and inherited options count", function()
  local function inputs()
    return { options = { "a" }, readonly = true }, { expression = { "p" } }, { extra_expr = { "-ls" }, print0 = true }
  end
  local mount, sed, find = inputs()
  require("wardlib.app.mount").Mount.mount("s", "t", mount)
  require("wardlib.app.sed").Sed.script("d", "f", sed)
  require("wardlib.app.find").Find.run(".", "-true", find)
  t:deep_eq({ mount, sed, find }, { inputs() })
  t:deep_eq(Rm.remove("a", setmetatable({}, { __index = { force = true } })).argv, { "rm", "-f", "--", "a" })
end)

t:test("errors name the function and point at the script's line", function()
  local function fails_here(fragment, body)
    t:match(t:raises(body, fragment), "^[^\n]*core%.test%.lua:%d+: " .. fragment:gsub("%p", "%%%0"))
  end
  fails_here("Rm.remove: paths must be", function() Rm.remove(5) end)
  fails_here("Rm.raw: force and interactive are mutually exclusive", function()
    Rm.raw("a", { force = true, interactive = true })
  end)
  fails_here("efibootmgr binary does not exist", function()
    require("wardlib.app.efibootmgr").Efibootmgr.list({ bin = "/no/such/program" })
  end)
end)

t:test("the program is checked at each call, and used as written", function()
  package.loaded["wardlib.app.git"] = nil
  local Fresh = require("wardlib.app.git").Git
  t:ok(Fresh ~= Git)
  local script = support.tempdir(t) .. "/git"
  local function problem(bin)
    Fresh.bin = bin
    return t:raises(function() Fresh.root() end):match(":%d+: (.*)")
  end
  t:eq(problem("no-such-program"), "git binary not found in PATH: no-such-program")
  t:eq(problem(script), "git binary does not exist: " .. script)
  fs.write(script, '#!/bin/sh\necho "$@"\n')
  t:eq(problem(script), "git binary is not executable: " .. script)
  t:match(problem(""), "bin must be a non%-empty string")
  t:match(problem(nil), "bin must be a non%-empty string")
  fs.chmod(script, tonumber("755", 8))
  Fresh.bin = script
  t:eq(Fresh.root():output().stdout, "rev-parse --show-toplevel\n")
  package.loaded["wardlib.app.git"] = nil
end)

t:test("each function checks its own program only, under its label", function()
  harness.with_fakes({ ["ward.env"] = { is_in_path = function() return false end } }, function()
    for expected, call in pairs({
      ["bemenu binary not found in PATH: bemenu-run"] = require("wardlib.app.bemenu").Bemenu.run,
      ["Dunstify binary not found in PATH: dunstify"] = require("wardlib.app.dunst").Dunst.capabilities,
      ["compose engine binary not found in PATH: docker"] = require("wardlib.app.compose").Compose.version,
      ["pkill binary not found in PATH: pkill"] = require("wardlib.app.kill").Kill.pkill,
      ["tofi-drun binary not found in PATH: tofi-drun"] = require("wardlib.app.tofi").Tofi.drun,
    }) do
      t:raises(call, expected)
    end
    t:eq(require("wardlib.app.dconf").Dconf.encode(true), "true")
    t:eq(require("wardlib.app.ssh").Ssh.target("h"), "h")
    t:eq(require("wardlib.app.sfdisk").Sfdisk.script({ partitions = {} }), "\n")
  end)
end)

faked("stdin goes through the command's own method", function()
  local process, fed = require("ward.process"), nil
  process.cmd = function() return { stdin = function(_, data) return "new with " .. data end } end
  t:eq(Jq.eval_stdin(".", "1"), "new with 1")
  local mutable = { stdin = function(_, data) fed = data end }
  process.cmd = function() return mutable end
  t:eq(Jq.eval_stdin(".", "2"), mutable)
  t:eq(fed, "2")
end)

t:test("a very long list reaches the program", function()
  local words = {}
  for index = 1, 25000 do
    words[index] = "w"
  end
  local printed = require("wardlib.app.awk").Awk.eval("BEGIN { print ARGC - 1 }", words):output()
  t:eq(printed.stdout, "25000\n")
end)

t:test("editor definitions are Lua, have every function, and name only classes that they define", function()
  for _, name in ipairs(wrapper_names()) do
    local text, export = definitions(name), declaration.of(name).name
    t:eq(text:match("^[^\n]*"), "---@meta wardlib.app." .. name)
    local stub = assert(load(text, name))()[export]
    for key, value in pairs(require("wardlib.app." .. name)[export]) do
      t:ok(type(value) == "function" and stub[key] or text:find("\n---@field " .. key .. " string", 1, true), key)
    end
    for class in text:gmatch("wardlib%.app%.%w+%.%w+") do
      t:eq(select(2, text:gsub("\n%-%-%-@class " .. class:gsub("%.", "%%.") .. "[:\n]", "")), 1, class)
    end
  end
end)

t:test("editor definitions give parameters and options their types", function()
  local text = definitions("git")
  t:assert_contains(text, [[
---@class wardlib.app.git.PushOptions: wardlib.app.git.RepositoryGroup
---@field upstream? boolean # `-u`
]])
  t:assert_contains(text, [[
---@param url string
---@param dest? string
---@param opts? wardlib.app.git.CloneOptions
---@return ward.process.Cmd
---@nodiscard
function Git.clone(url, dest, opts) end
]])
end)

return t

-- Checks the argv that wrappers build, with every program "installed" and none run.

local declaration = require("wardlib.util.wrapper.declaration")
local tinytest = require("wardlib.test.tinytest")

local harness = {}

-- Runs `body` with modules replaced the way users' tests do it, then puts the real ones back.
function harness.with_fakes(fakes, body)
  local loaded, preload = {}, {}
  for name, fake in pairs(fakes) do
    loaded[name], preload[name] = package.loaded[name], package.preload[name]
    package.loaded[name], package.preload[name] = nil, function() return fake end
  end
  local ok, problem = pcall(body)
  for name in pairs(fakes) do
    package.loaded[name], package.preload[name] = loaded[name], preload[name]
  end
  if not ok then
    error(problem, 0)
  end
end

local FakeCmd = { __bor = function(left, right) return { left, right } end }

function harness.fake_cmd(...)
  return setmetatable({ argv = { ... } }, FakeCmd)
end

function harness.all_installed()
  return {
    ["ward.process"] = { cmd = harness.fake_cmd },
    ["ward.env"] = { is_in_path = function() return true end },
    -- Many cases give an option to a function that lacks it, to show that it adds no words.
    ["ward.log"] = { _check_options = function() end },
  }
end

-- on("a b", { c = 1 }) is { a = true, b = true, c = 1 }.
function harness.on(flags, opts)
  opts = opts or {}
  for flag in flags:gmatch("%S+") do
    opts[flag] = true
  end
  return opts
end

-- call('rm.remove("a")') makes that call on the wrapper of `wardlib.app.rm`.
function harness.call(text)
  local name = text:match("^%w+")
  local api = require("wardlib.app." .. name)[declaration.of(name).name]
  return assert(load("return " .. text, text, "t", { [name] = api }))()
end

local function split(text)
  local words = {}
  for word in text:gmatch("%S+") do
    words[#words + 1] = word
  end
  return words
end

local function show(words)
  local quoted = {}
  for index, word in ipairs(words) do
    quoted[index] = ("%q"):format(word)
  end
  return table.concat(quoted, " ")
end

-- Every function and option of the declaration, as a set.
local function declared(name)
  local all = {}
  for _, fn in ipairs(declaration.of(name).functions) do
    all[declaration.name(fn) .. "()"] = true
    for _, part in ipairs((declaration.flatten(fn.argv or fn.options or {}))) do
      if declaration.kind(part) == "row" then
        all[part[1]] = true
      end
    end
  end
  return all
end

local function run_cases(t, name, export, cases)
  local api, unchecked, last_call = require("wardlib.app." .. name)[export], declared(name), nil
  local spy = setmetatable({}, {
    __newindex = api,
    __index = function(_, key)
      return type(api[key]) ~= "function" and api[key] or function(...)
        last_call = { name = key, arguments = { ... } }
        return api[key](...)
      end
    end,
  })
  local function mark_options_checked()
    for _, argument in pairs(last_call.arguments) do
      for option in pairs(type(argument) == "table" and argument or {}) do
        unchecked[option] = nil
      end
    end
  end

  local check = {}
  -- `expected` is an array of words, or a text of them; for a function that gives a string, that string.
  function check.is(result, expected)
    local got = result
    if type(result) == "table" then
      got, expected = show(result.argv), show(type(expected) == "string" and split(expected) or expected)
    end
    if got ~= expected then
      error(("\nexpected %s\n     got %s"):format(expected, got), 2)
    end
    unchecked[last_call.name .. "()"] = nil
    mark_options_checked()
  end
  function check.refuses(fragment, fn, ...)
    local arguments = table.pack(...)
    t:raises(function() fn(table.unpack(arguments, 1, arguments.n)) end, fragment)
    mark_options_checked()
  end

  cases(spy, check.is, check.refuses)
  local left = {}
  for item in pairs(unchecked) do
    left[#left + 1] = item
  end
  table.sort(left)
  t:eq(table.concat(left, " "), "", "no case covers: " .. table.concat(left, " "))
end

-- Gives a suite and `wrapper(name, export, cases)`, which adds the test of one wrapper to it.
-- That test also fails if the cases leave out a function or an option.
function harness.suite(title)
  local t = tinytest.new({ name = title })
  return t, function(name, export, cases)
    t:test(name, function()
      harness.with_fakes(harness.all_installed(), function() run_cases(t, name, export, cases) end)
    end)
  end
end

return harness

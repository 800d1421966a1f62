-- Turns a declaration (see declaration.lua) into a `wardlib.app.*` module.

local command = require("wardlib.util.wrapper.command")
local declaration = require("wardlib.util.wrapper.declaration")
local input = require("wardlib.util.wrapper.input")
local known_options = require("wardlib.util.known_options")
local T = require("wardlib.util.wrapper.types")

local core = {}

---The row of the option that nearly every function takes: words passed on as they are.
---@type wardlib.wrapper.Row
core.EXTRA = { "extra", "{...}", T.array }

---The declaration of the usual escape hatch: the options, then the caller's own words.
---@param ... wardlib.wrapper.Part
---@return wardlib.wrapper.Function
function core.raw(...)
  local argv = { ... }
  argv[#argv + 1] = "{argv...}"
  return { "raw(argv: list, opts?)", "Passes `argv` on as it is, after the options.", argv = argv }
end

---@param rows wardlib.wrapper.Row[]
---@return string
local function option_names(rows)
  local names = {}
  for index, row in ipairs(rows) do
    names[index] = row.alias and row[1] .. " " .. row.alias or row[1]
  end
  return table.concat(names, " ")
end

---@param wrapper wardlib.wrapper.Declaration
---@param fn wardlib.wrapper.Function
---@param api table the wrapper table, whose program fields scripts may assign
---@return function
local function compile(wrapper, fn, api)
  local parameters = declaration.parameters(wrapper, fn)
  local parts, exclusive = declaration.flatten(fn.argv or fn.options or {})
  local rows = {}
  for _, part in ipairs(parts) do
    rows[#rows + 1] = declaration.kind(part) == "row" and part or nil
  end

  local name, known = wrapper.name .. "." .. declaration.name(fn), option_names(rows)
  local caller = name .. ": "
  local rule = declaration.read_only(wrapper, fn)
  local field = fn.program or fn.argv and "bin"
  local function locate(chosen)
    local label = wrapper.label or wrapper.programs[field] .. " binary"
    return command.locate(chosen or T.str.check(api[field], caller .. field), label, wrapper.also_in)
  end

  return function(...)
    local bin = field and not fn.choose and locate() or nil
    local args, given = input.parameters(caller, parameters, { ... })
    local opts = input.options(caller, fn, rows, args, known_options(name, given, known))
    input.check_combination(caller, rows, exclusive, opts)
    if fn.choose then
      bin = locate(fn.choose(args, opts))
    end
    if fn.call then
      return fn.call(args, opts, bin)
    elseif fn.prepare then
      fn.prepare(args, opts)
    end
    local cmd = command.new(bin, command.words(parts, args, opts), args[fn.stdin])
    if rule and require("wardlib.util.wrapper.only_looks")(rule, parts, args, opts) then
      return require("wardlib.util.read_only")(cmd, rule.env)
    end
    return cmd
  end
end

---@param wrapper wardlib.wrapper.Declaration
---@return table module
function core.define(wrapper)
  local api = {}
  for field, program in pairs(wrapper.programs) do
    api[field] = program
  end
  for _, fn in ipairs(wrapper.functions) do
    -- Compiled at the first call: a script uses few of a wrapper's functions.
    local compiled
    api[declaration.name(fn)] = function(...)
      compiled = compiled or compile(wrapper, fn, api)
      return compiled(...)
    end
  end

  local module = { [wrapper.name] = api }
  for name, export in pairs(wrapper.exports or {}) do
    module[name] = export.value
  end
  return setmetatable(module, { declaration = wrapper })
end

return core

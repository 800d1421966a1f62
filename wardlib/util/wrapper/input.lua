-- Turns the arguments of one call into checked parameters and options. The caller's tables are only read.
-- `caller` is how errors start, such as "Cp.copy: ".

local declaration = require("wardlib.util.wrapper.declaration")
local known_options = require("wardlib.util.known_options")
local raise = require("wardlib.util.raise")
local T = require("wardlib.util.wrapper.types")

local input = {}

---An array ignores its named keys, which are most likely options given one place too early.
---@param caller string
---@param value any
local function hear_misplaced_options(caller, value)
  if type(value) == "table" and type(next(value)) == "string" and value.n == nil and value[1] == nil then
    known_options(caller:sub(1, -3), value, "")
  end
end

---@param caller string
---@param parameters wardlib.wrapper.Parameter[]
---@param values any[] what the script passed, by position
---@return table<string, any> args
---@return table given_opts
function input.parameters(caller, parameters, values)
  local args, given_opts = {}, {}
  for position, parameter in ipairs(parameters) do
    local value = values[position]
    if value == nil then
      value = parameter.default
    end
    if not parameter.type then
      if value or not parameter.optional then
        given_opts = type(value) == "table" and value or T.mismatch(caller .. "opts", "a table", value)
      end
    elseif value ~= nil or not parameter.optional then
      args[parameter.name] = parameter.type.check(value, caller .. parameter.name)
      hear_misplaced_options(caller, parameter.type.many and value)
    end
  end
  hear_misplaced_options(caller, values[#parameters + 1])
  return args, given_opts
end

---@param fn wardlib.wrapper.Function
---@param row wardlib.wrapper.Row
---@param given table
---@return any value
---@return string? alias the name it was given under, if not its own
local function option_value(fn, row, given)
  local name = row[1]
  if fn.set and fn.set[name] ~= nil then
    return fn.set[name] or nil
  elseif fn.read then
    return fn.read(given, name)
  elseif given[name] ~= nil then
    return given[name]
  elseif row.alias then
    return given[row.alias], row.alias
  elseif fn.defaults and fn.defaults[name] ~= nil then
    return fn.defaults[name]
  end
  return row.default
end

---@param caller string
---@param fn wardlib.wrapper.Function
---@param rows wardlib.wrapper.Row[]
---@param args table<string, any>
---@param given table
---@return table<string, any>
function input.options(caller, fn, rows, args, given)
  local opts = {}
  for _, row in ipairs(rows) do
    local name = row[1]
    opts[name] = fn.from and args[fn.from[name]]
    if opts[name] == nil then
      local value, alias = option_value(fn, row, given)
      if value ~= nil then
        opts[name] = declaration.type_of(row).check(value, caller .. (alias or name))
      end
    end
  end
  return opts
end

---Refuses options that cannot go together, or cannot go alone.
---@param caller string
---@param rows wardlib.wrapper.Row[]
---@param exclusive string[][]
---@param opts table<string, any>
function input.check_combination(caller, rows, exclusive, opts)
  for _, names in ipairs(exclusive) do
    local seen
    for _, name in ipairs(names) do
      if opts[name] and seen then
        raise(caller .. seen .. " and " .. name .. " are mutually exclusive")
      end
      seen = seen or opts[name] and name
    end
  end
  for _, row in ipairs(rows) do
    if row.needs and opts[row[1]] and not opts[row.needs] then
      raise(caller .. row[1] .. " requires " .. row.needs)
    end
  end
end

return input

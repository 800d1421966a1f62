-- Checks the spec of one option or positional, and gives a copy with the defaults filled in.

local copy = require("wardlib.util.copy")
local expect = require("wardlib.util.expect")
local raise = require("wardlib.util.raise")

---@class cli.Parameter
---@field id string
---@field type "string"|"number"|"int"|"enum"
---@field metavar string
---@field choices? string[]
---@field default? any
---@field required boolean
---@field help? string
---@field validate? fun(value: any): boolean?, string?
---@field on? fun(value: any, event: table, state: table)

---@class cli.Option: cli.Parameter
---@field kind "flag"|"count"|"value"|"values"
---@field long? string
---@field short? string
---@field negatable boolean
---@field repeatable boolean
---@field max_count? integer
---@field group string
---@field automatic? "help"|"version"

---@class cli.Positional: cli.Parameter
---@field kind "value"|"values"
---@field variadic boolean

local OPTION_KINDS = { flag = true, count = true, value = true, values = true }

---@param given any
---@param what "option"|"positional"
---@return table
local function parameter(given, what)
  local checked = copy.table(expect.type(given, "table", what .. " spec must be a table"))
  expect.text(checked.id, what .. ".id")
  expect.optional(checked.validate, "function", what .. ".validate must be a function")
  expect.optional(checked.on, "function", what .. ".on must be a function")
  checked.type = checked.type or "string"
  checked.required = checked.required or false
  if checked.type == "enum" and (type(checked.choices) ~= "table" or #checked.choices == 0) then
    raise("enum option must define choices")
  end
  return checked
end

---@param option cli.Option
local function check_names(option)
  if option.long ~= nil and expect.text(option.long, "option.long"):find("%s") then
    raise("option.long must not contain spaces")
  end
  if option.short ~= nil and #expect.text(option.short, "option.short") ~= 1 then
    raise("option.short must be a single letter")
  elseif option.short == "-" then
    raise("option.short must not be '-'")
  end
end

local parameters = {}

---@param given any
---@return cli.Option
function parameters.option(given)
  local option = parameter(given, "option")
  check_names(option)
  option.kind = option.kind or "flag"
  option.metavar = expect.text(option.metavar or "VALUE", "option.metavar")
  option.group = option.group or "Options"
  option.negatable = option.negatable or false
  option.repeatable = option.repeatable ~= false
  if not OPTION_KINDS[option.kind] then
    raise("option.kind invalid: " .. tostring(option.kind))
  elseif option.negatable and option.kind ~= "flag" then
    raise("option.negatable is only valid for kind='flag'")
  elseif option.negatable and not option.long then
    raise("negatable flag requires option.long")
  end
  if option.max_count ~= nil then
    local bad_count = "option.max_count must be a non-negative integer"
    if option.kind ~= "count" then
      raise("option.max_count is only valid for kind='count'")
    elseif expect.integer(option.max_count, bad_count) < 0 then
      raise(bad_count)
    end
  end
  return option
end

---@param given any
---@param is_last boolean
---@return cli.Positional
function parameters.positional(given, is_last)
  local positional = parameter(given, "positional")
  expect.text(positional.metavar, "positional.metavar")
  positional.kind = positional.kind or "value"
  positional.variadic = positional.variadic or false
  if positional.kind ~= "value" and positional.kind ~= "values" then
    raise("positional.kind must be 'value' or 'values'")
  elseif positional.variadic and not is_last then
    raise("variadic positional must be the last positional")
  end
  return positional
end

return parameters

-- `args` of ward.script: turns its short spec into one for wardlib.tools.cli, and the result into one flat table.

local cli = require("wardlib.tools.cli")
local raise = require("wardlib.util.raise")

local ENTRY_KEYS = { [1] = true, [2] = true, default = true, choices = true }

---@param message string
---@param ... any
local function refuse(message, ...)
  raise("script.args: " .. message:format(...))
end

---@param name string
---@param names string[]
---@return string
local function hint(name, names)
  local meant = require("wardlib.tools.cli.suggest")(name, names)
  return meant and "; did you mean '" .. meant .. "'?" or "; there are: " .. table.concat(names, ", ")
end

---Reads `"-f, --file FILE..."`.
---@param form string
---@return table?
local function option_of(form)
  local short, rest = form:match("^%-(%w)%f[^%w],?%s*(.*)$")
  local long, after = (rest or form):match("^%-%-(%w[%w_-]*)(.*)$")
  local value = (after or rest or form):gsub("^[%s=]+", "")
  local metavar, dots = value:match("^([^%s.-][^%s]-)(%.*)$")
  if not (short or long) or (value ~= "" and not (dots == "" or dots == "...")) then
    return nil
  end
  local kind = not metavar and "flag" or dots == "" and "value" or "values"
  return { id = (long or short):gsub("%-", "_"), short = short, long = long, metavar = metavar, kind = kind }
end

---Reads `"FILE"`, `"[PORT]"` or `"[REST...]"`.
---@param form string
---@return table?
local function positional_of(form)
  local inner = form:match("^%[(.*)%]$")
  local name, dots = (inner or form):match("^(%a[%w_-]*)(%.*)$")
  if dots ~= "" and dots ~= "..." then
    return nil
  end
  return { id = name:lower():gsub("%-", "_"), metavar = name, required = not inner, variadic = dots ~= "" }
end

---@param number number
---@return boolean
---@return string
local function is_finite(number)
  return number > -math.huge and number < math.huge, "expected a number"
end

---Gives `parameter` the entry's default and choices, and the type that they imply.
---@param parameter table
---@param entry table
local function add_values(parameter, entry)
  local form, default, choices = entry[1], entry.default, entry.choices
  local is_array, is_flag = parameter.variadic or parameter.kind == "values", parameter.kind == "flag"
  local wanted = is_flag and "boolean" or is_array and "table" or type(default) == "number" and "number" or "string"
  if default ~= nil and type(default) ~= wanted then
    refuse("the default of %q must be a %s, got a %s", form, wanted, type(default))
  elseif choices ~= nil and (is_flag or type(choices) ~= "table" or #choices == 0) then
    refuse("the choices of %q must be an array of the values that it takes", form)
  end
  local example = (is_array and default and default[1]) or (not is_array and default) or (choices and choices[1])
  if type(example) == "number" then
    parameter.type, parameter.validate = "number", is_finite
  end
  if choices and parameter.type then
    parameter.validate = function(number)
      for _, choice in ipairs(choices) do
        if choice == number then
          return true
        end
      end
      return false, "expected one of: " .. table.concat(choices, ", ")
    end
  elseif choices then
    parameter.type, parameter.choices = "enum", choices
  end
  parameter.default = default
  parameter.required = parameter.required and default == nil
  -- A flag that is on by default could otherwise never be turned off.
  parameter.negatable = is_flag and default == true and parameter.long ~= nil or nil
end

---@param entry any
---@param index any
---@return table parameter
local function parameter_of(entry, index)
  if type(entry) ~= "table" or type(entry[1]) ~= "string" then
    refuse('entry %s must be a table that starts with its form, such as { "-v, --verbose" }', tostring(index))
  end
  local form = entry[1]
  for key in pairs(entry) do
    if not ENTRY_KEYS[key] then
      refuse("unknown option '%s' in %q%s", tostring(key), form, hint(tostring(key), { "default", "choices" }))
    end
  end
  local parameter = (form:sub(1, 1) == "-" and option_of or positional_of)(form)
  if not parameter then
    refuse('%q is not a form such as "-v, --verbose", "--to HOST", "FILE" or "[FILES...]"', form)
  elseif entry[2] ~= nil and type(entry[2]) ~= "string" then
    refuse("the help of %q must be a string", form)
  end
  parameter.help = entry[2]
  add_values(parameter, entry)
  return parameter
end

---@param spec table
---@param name string
---@return table full for `cli.new`
---@return table<string, table> parameters by key
local function expand(spec, name)
  local full, parameters = { name = name, options = {}, positionals = {} }, {}
  for key in pairs(spec) do
    if math.type(key) ~= "integer" or key < 1 or key > #spec then
      refuse("unknown option '%s'; a spec is an array of entries", tostring(key))
    end
  end
  for index = 1, #spec do
    if index == 1 and type(spec[1]) == "string" then
      full.summary = spec[1]
    else
      local parameter, last = parameter_of(spec[index], index), full.positionals[#full.positionals]
      if parameters[parameter.id] then
        refuse("two entries have the key '%s'", parameter.id)
      elseif not parameter.kind and last and (last.variadic or (parameter.required and not last.required)) then
        refuse("%q cannot come after %s, which may be left out or repeated", spec[index][1], last.metavar)
      end
      parameters[parameter.id] = parameter
      table.insert(parameter.kind and full.options or full.positionals, parameter)
    end
  end
  return full, parameters
end

---@param spec table
---@param name string the script's
---@param words string[]
---@return table? values nil when the script should print `text` and end
---@return string? text
---@return boolean? is_help
return function(spec, name, words)
  local full, parameters = expand(spec, name)
  local ok, result = cli.new(full):parse(words)
  if not ok then
    local is_help = result.code == "help"
    return nil, is_help and result.text or name .. ": " .. result.text, is_help
  end
  local values, keys = {}, {}
  for key, parameter in pairs(parameters) do
    local value = result[parameter.kind and "values" or "positionals"][key]
    local defaults = parameter.kind == "values" and parameter.default
    -- cli appends to the default, where a user means to replace it.
    values[key] = defaults and #value > #defaults and table.move(value, #defaults + 1, #value, 1, {}) or value
    keys[#keys + 1] = key
  end
  table.sort(keys)
  return setmetatable(values, {
    __index = function(_, key)
      if not parameters[key] then
        refuse("the spec has no '%s'%s", tostring(key), hint(tostring(key), keys))
      end
    end,
  })
end

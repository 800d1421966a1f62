-- The types of parameters and options. A type checks a value and gives the form that goes into an argv.

local raise = require("wardlib.util.raise")

---Gives a word, an array of words, `true` for a bare flag, or nil for "off".
---Its errors start with `name`, which says where the value was given, as in `Cp.copy: dest`.
---@alias wardlib.wrapper.Check fun(value: any, name: string): any

---@class wardlib.wrapper.Type
---@field name string as the reference pages show it
---@field lua string as LuaLS writes it
---@field check wardlib.wrapper.Check
---@field many? boolean whether `check` gives an array

local T = {}

---Refuses a value, saying what was wanted and what arrived.
---@param name string
---@param wanted string
---@param value any
function T.mismatch(name, wanted, value)
  local shown = tostring(value)
  if type(value) == "string" then
    shown = '"' .. value .. '"'
  elseif type(value) == "table" then
    shown = next(value) == nil and "an empty table" or "a table"
  elseif type(value) == "userdata" then
    shown = "a userdata (" .. shown .. ")"
  end
  raise(("%s must be %s, got %s"):format(name, wanted, shown))
end

---Like `tostring`, but a whole float loses its `.0`, which programs that expect an integer reject.
---@param value any
---@return string
function T.text(value)
  return tostring(type(value) == "number" and math.tointeger(value) or value)
end

---The highest index of an array. Unlike `#` and `ipairs`, it sees the items behind a nil.
---@param items table
---@return integer last
---@return boolean has_other_keys
function T.extent(items)
  local last, has_other_keys = 0, false
  for key in pairs(items) do
    if math.type(key) == "integer" and key > 0 then
      last = math.max(last, key)
    else
      has_other_keys = true
    end
  end
  return last, has_other_keys
end

---The entries of a map in the order of their keys' text, so that an argv is the same on every run.
---@param map any
---@param name string
---@param key_type wardlib.wrapper.Type
---@return { key: string, value: any }[]
function T.entries(map, name, key_type)
  if type(map) ~= "table" then
    T.mismatch(name, "a table", map)
  end
  local entries = {}
  for key, value in pairs(map) do
    entries[#entries + 1] = { key = key_type.check(key, name .. " key"), value = value }
  end
  table.sort(entries, function(a, b) return a.key < b.key end)
  return entries
end

---@param name string
---@param lua string
---@param check wardlib.wrapper.Check
---@return wardlib.wrapper.Type
function T.single(name, lua, check)
  return { name = name, lua = lua, check = check }
end

---@param name string
---@param lua string
---@param check wardlib.wrapper.Check
---@return wardlib.wrapper.Type
function T.multiple(name, lua, check)
  return { name = name, lua = lua, check = check, many = true }
end

T.bool = T.single("bool", "boolean", function(value) return value and true or nil end)

T.any = T.single("any", "string|number", T.text)

T.string = T.single("string", "string", function(value, name)
  return type(value) == "string" and value or T.mismatch(name, "a string", value)
end)

T.str = T.single("str", "string", function(value, name)
  return type(value) == "string" and value ~= "" and value or T.mismatch(name, "a non-empty string", value)
end)

T.word = T.single("word", "string", function(value, name)
  if T.str.check(value, name):sub(1, 1) == "-" then
    raise(("%s must not start with '-': %s"):format(name, value))
  end
  return value
end)

T.token = T.single("token", "string", function(value, name)
  if T.word.check(value, name):find("%s") then
    raise(("%s must not contain whitespace: %s"):format(name, value))
  end
  return value
end)

T.line = T.single("line", "string", function(value, name)
  if T.str.check(value, name):find("[\r\n]") then
    raise(name .. " must not contain a line break")
  end
  return value
end)

---@param name string
---@param lua string
---@param wanted string
---@param accepts fun(value: number): any
---@return wardlib.wrapper.Type
local function numeric(name, lua, wanted, accepts)
  return T.single(name, lua, function(value, option)
    if type(value) == "number" and math.abs(value) < math.huge and accepts(value) then
      return T.text(value)
    end
    T.mismatch(option, wanted, value)
  end)
end

T.num = numeric("num", "number", "a finite number", function() return true end)

T.int = numeric("int", "integer", "an integer", math.tointeger)

T.above_zero = numeric("num > 0", "number", "a number > 0", function(n) return n > 0 end)

T.positive = numeric("int >= 1", "integer", "a positive integer", function(n) return math.tointeger(n) and n >= 1 end)

T.count = numeric("int >= 0", "integer", "an integer >= 0", function(n) return math.tointeger(n) and n >= 0 end)

---@param min number
---@return wardlib.wrapper.Type
function T.at_least(min)
  return numeric("num >= " .. min, "number", "a number >= " .. min, function(n) return n >= min end)
end

---@param min integer
---@param max integer
---@return wardlib.wrapper.Type
function T.range(min, max)
  local bounds = min .. " to " .. max
  return numeric("int " .. bounds, "integer", "an integer from " .. bounds, function(n)
    return math.tointeger(n) and n >= min and n <= max
  end)
end

---@param ... string
---@return wardlib.wrapper.Type
function T.one_of(...)
  local choices = { ... }
  local name = "`" .. table.concat(choices, "`, `") .. "`"
  return T.single(name, '"' .. table.concat(choices, '"|"') .. '"', function(value, option)
    for _, choice in ipairs(choices) do
      if value == choice then
        return value
      end
    end
    T.mismatch(option, "one of '" .. table.concat(choices, "', '") .. "'", value)
  end)
end

---`true` for the row's `bare` form, or a value of the given type.
---@param inner wardlib.wrapper.Type
---@return wardlib.wrapper.Type
function T.true_or(inner)
  return T.single("`true` or " .. inner.name, "true|" .. inner.lua, function(value, name)
    if value == false then
      raise(("%s must be true or a value, got false; leave it out to turn it off"):format(name))
    end
    return value == true or inner.check(value, name)
  end)
end

---@param inner wardlib.wrapper.Type
---@return wardlib.wrapper.Type
function T.number_or(inner)
  return T.single("num or " .. inner.name, "number|" .. inner.lua, function(value, name)
    if type(value) ~= "number" and type(value) ~= "string" then
      T.mismatch(name, "a number or a string", value)
    end
    return (type(value) == "number" and T.num or inner).check(value, name)
  end)
end

---An option that the program lacks, and that would do harm if it were dropped in silence.
---@param reason string
---@return wardlib.wrapper.Type
function T.unsupported(reason)
  return T.single("raises: " .. reason, "false", function(value, name)
    if value then
      raise(("%s is not supported: %s"):format(name, reason))
    end
  end)
end

---Checks every item of an array. A nil among them is refused: it would hide the ones behind it.
---@param items table
---@param name string
---@param item_type wardlib.wrapper.Type
---@return string[]
function T.items(items, name, item_type)
  local words = {}
  for index = 1, (T.extent(items)) do
    words[index] = item_type.check(items[index], name .. "[" .. index .. "]")
  end
  return words
end

---One item, or a non-empty array of them.
---@param type_name string
---@param item_type wardlib.wrapper.Type
---@return wardlib.wrapper.Type
function T.list_of(type_name, item_type)
  local item = item_type.lua
  local lua = item .. "|" .. (item:find("|", 1, true) and "(" .. item .. ")" or item) .. "[]"
  return T.multiple(type_name, lua, function(value, name)
    if type(value) ~= "table" then
      return { item_type.check(value, name) }
    elseif value[1] == nil then
      T.mismatch(name, "a string or a non-empty array", value)
    end
    return T.items(value, name, item_type)
  end)
end

T.list = T.list_of("list", T.str)

T.lines = T.list_of("lines", T.line)

T.words = T.list_of("words", T.word)

---@param convert fun(item: any): any
---@return wardlib.wrapper.Type
local function array_through(convert)
  return T.multiple("array", "(string|number)[]", function(value, name)
    if type(value) ~= "table" then
      T.mismatch(name, "an array", value)
    end
    local words = {}
    for index, item in ipairs(value) do
      words[index] = convert(item)
    end
    return words
  end)
end

T.array = array_through(T.text)

---An array whose items reach `ward.process` unconverted.
T.verbatim = array_through(function(item) return item end)

---An array type that takes a string too, as no words at all.
---@param array wardlib.wrapper.Type
---@return wardlib.wrapper.Type
function T.ignoring_string(array)
  return T.multiple("array (a string is ignored)", array.lua, function(value, name)
    return type(value) == "string" and {} or array.check(value, name)
  end)
end

return T

-- Turns the values of a REPL input into the line that shows them. Tables read as Lua, within bounds.

local next, pcall, rawget, select, tostring, type = next, pcall, rawget, select, tostring, type
local concat, insert, metatable_of, utf8_length = table.concat, table.insert, debug.getmetatable, utf8.len
local byte, find, format, gsub, sub = string.byte, string.find, string.format, string.gsub, string.sub
local compile = load

local MAX_DEPTH, MAX_ITEMS, MAX_IN_ALL, MAX_STRING, WIDTH = 6, 100, 500, 200, 78
local ESCAPES = { ['"'] = '\\"', ["\\"] = "\\\\", ["\n"] = "\\n", ["\r"] = "\\r", ["\t"] = "\\t" }
local KEY_ORDER = { number = 1, string = 2, boolean = 3 }

---@param text string
---@return string
local function quoted(text)
  local length = #text > MAX_STRING and MAX_STRING or #text
  -- Not in the middle of a character.
  while length > MAX_STRING - 3 and find(text, "^[\128-\191]", length + 1) do
    length = length - 1
  end
  local start = sub(text, 1, length)
  local body = gsub(start, utf8_length(start) and '[%c"\\]' or '[%c"\\\128-\255]', function(character)
    return ESCAPES[character] or format("\\x%02X", byte(character))
  end)
  return '"' .. body .. (length < #text and format('"... (%d bytes)', #text) or '"')
end

---@param a any
---@param b any
---@return boolean
local function precedes(a, b)
  local first, second = KEY_ORDER[type(a)] or 4, KEY_ORDER[type(b)] or 4
  if first ~= second then
    return first < second
  end
  return first <= 2 and a < b or (a == false and b == true)
end

---The first keys in order, without sorting a huge table whole, and the number of all its keys.
---@param t table
---@return any[] keys
---@return integer count
local function first_keys(t)
  local keys, count = {}, 0
  for key in next, t do
    count = count + 1
    if #keys < MAX_ITEMS or precedes(key, keys[MAX_ITEMS]) then
      local at = #keys + 1
      while at > 1 and precedes(key, keys[at - 1]) do
        at = at - 1
      end
      insert(keys, at, key)
      keys[MAX_ITEMS + 1] = nil
    end
  end
  return keys, count
end

---@class repl.Walk
---@field left integer how many more items may be shown
---@field open table<table, true> the tables that are being shown, around this value

---@param value any
---@param walk repl.Walk
---@param depth integer
---@return string
local function shown(value, walk, depth)
  if type(value) == "string" then
    return depth == 0 and value or quoted(value)
  elseif type(value) ~= "table" or rawget(metatable_of(value) or {}, "__tostring") then
    local ok, text = pcall(tostring, value)
    return ok and text or format("<__tostring failed: %s>", type(text) == "string" and text or type(text))
  elseif next(value) == nil then
    return "{}"
  elseif walk.open[value] then
    return "<cycle>"
  elseif depth >= MAX_DEPTH then
    return "{...}"
  end

  walk.open[value] = true
  local keys, count = first_keys(value)
  local items, position = {}, 1
  while #items < #keys and walk.left > 0 do
    walk.left = walk.left - 1
    local key, label = keys[#items + 1], ""
    if key == position then
      position = position + 1
    elseif type(key) == "string" and find(key, "^[%a_][%w_]*$") and compile("local " .. key) then
      label = key .. " = "
    else
      label = "[" .. shown(key, walk, MAX_DEPTH) .. "] = "
    end
    items[#items + 1] = label .. shown(rawget(value, key), walk, depth + 1)
  end
  walk.open[value] = nil
  if count > #items then
    items[#items + 1] = format("... (%d more)", count - #items)
  end

  local line = "{ " .. concat(items, ", ") .. " }"
  if #line + 2 * depth <= WIDTH and not find(line, "\n") then
    return line
  end
  return "{\n  " .. gsub(concat(items, ",\n"), "\n", "\n  ") .. "\n}"
end

---@param ... any
---@return string
return function(...)
  local texts = { ... }
  for i = 1, select("#", ...) do
    texts[i] = shown(texts[i], { left = MAX_IN_ALL, open = {} }, 0)
  end
  return concat(texts, "\t")
end

-- Says how two values differ, for the messages of failed assertions.

local difference = {}

local SHOWN_BYTES = 60
local SHOWN_ENTRIES = 8
local ESCAPES = { ["\n"] = "\\n", ["\r"] = "\\r", ["\t"] = "\\t", ['"'] = '\\"', ["\\"] = "\\\\" }

---Quotes the part of a string that starts at `from`, with invisible bytes spelt out.
---@param text string
---@param from integer
---@return string
local function quote(text, from)
  local part = text:sub(from, from + SHOWN_BYTES - 1)
  local escaped = part:gsub(utf8.len(part) and '[%c"\\]' or '[%c"\\\128-\255]', function(char)
    return ESCAPES[char] or ("\\x%02X"):format(char:byte())
  end)
  return (from > 1 and "..." or "") .. '"' .. escaped .. '"' .. (from + #part <= #text and "..." or "")
end

---@return boolean
local function key_order(a, b)
  if type(a) ~= type(b) then
    return type(a) < type(b)
  elseif type(a) == "number" or type(a) == "string" then
    return a < b
  end
  return tostring(a) < tostring(b)
end

---The keys of both tables, in an order that is the same on every run.
---@param a table
---@param b table
---@return any[]
local function sorted_keys(a, b)
  local keys = {}
  for key in next, a do
    keys[#keys + 1] = key
  end
  for key in next, b do
    if rawget(a, key) == nil then
      keys[#keys + 1] = key
    end
  end
  table.sort(keys, key_order)
  return keys
end

---@param value any
---@return string
local function show_flat(value)
  if type(value) == "string" then
    return quote(value, 1)
  elseif type(value) == "table" and not getmetatable(value) then
    return next(value) == nil and "{}" or "{...}"
  end
  return tostring(value)
end

---@param key any
---@return string
local function show_key(key)
  return type(key) == "string" and key:match("^[%a_][%w_]*$") or "[" .. show_flat(key) .. "]"
end

---A short rendering of a value: strings quoted, tables one level deep.
---@param value any
---@return string
function difference.show(value)
  if type(value) ~= "table" or next(value) == nil then
    return show_flat(value)
  end
  local entries = {}
  for index, key in ipairs(sorted_keys(value, {})) do
    if index > SHOWN_ENTRIES then
      entries[index] = "..."
      break
    end
    entries[index] = (key == index and "" or show_key(key) .. " = ") .. show_flat(rawget(value, key))
  end
  return "{ " .. table.concat(entries, ", ") .. " }"
end

---Shows two unequal values side by side; of long strings, the place where they part.
---@return string
function difference.contrast(a, b)
  if type(a) == "string" and type(b) == "string" and math.max(#a, #b) > SHOWN_BYTES then
    local at = 1
    while a:byte(at) == b:byte(at) do
      at = at + 1
    end
    local from = math.max(1, at - SHOWN_BYTES // 2)
    return ("%s ~= %s, from byte %d of %d and %d"):format(quote(a, from), quote(b, from), at, #a, #b)
  end
  return difference.show(a) .. " ~= " .. difference.show(b)
end

---@alias tinytest.Pair { a: any, b: any, key?: any, parent?: tinytest.Pair }

---@param pair tinytest.Pair
---@return string
local function describe(pair)
  local contrast, path = difference.contrast(pair.a, pair.b), ""
  while pair.parent do
    local key = show_key(pair.key)
    path = (key:sub(1, 1) == "[" and key or "." .. key) .. path
    pair = pair.parent
  end
  return path == "" and contrast or ("at %s: %s"):format(path:gsub("^%.", ""), contrast)
end

---Compares by content and describes the first difference, or gives nil when there is none.
---@return string?
function difference.deep(a, b)
  local pending, visited = { { a = a, b = b } }, {}
  while #pending > 0 do
    local pair = table.remove(pending)
    local left, right = pair.a, pair.b
    if left ~= right then
      if type(left) ~= "table" or type(right) ~= "table" then
        return describe(pair)
      end
      -- A pair met before is already being compared, which is what ends a cycle.
      visited[left] = visited[left] or {}
      if not visited[left][right] then
        visited[left][right] = true
        local keys = sorted_keys(left, right)
        for index = #keys, 1, -1 do
          local key = keys[index]
          pending[#pending + 1] = { a = rawget(left, key), b = rawget(right, key), key = key, parent = pair }
        end
      end
    end
  end
  return nil
end

return difference

-- Shared by the codec tests: exact comparison, seeded random values and edits, and the corpus.

local convert = require("ward.convert")
local env = require("ward.env")
local fs = require("ward.fs")

local support = {}

local null, array = convert.null, convert.array
local CORPUS = env.get("WARD_TEST_CORPUS", "../shared/corpus") .. "/"

function support.is_array(value)
  return type(value) == "table" and (#value > 0 or getmetatable(value) == false)
end

function support.is_object(value)
  return type(value) == "table" and not support.is_array(value)
end

-- Tells 1 from 1.0, 0.0 from -0.0 and [] from {}; NaN equals itself.
function support.same(a, b)
  if type(a) == "number" and type(b) == "number" then
    return math.type(a) == math.type(b) and (a == b and 1 / a == 1 / b or a ~= a and b ~= b)
  elseif type(a) ~= "table" or type(b) ~= "table" then
    return a == b
  end
  for key, value in pairs(a) do
    if not support.same(value, b[key]) then
      return false
    end
  end
  for key in pairs(b) do
    if a[key] == nil then
      return false
    end
  end
  return support.is_array(a) == support.is_array(b)
end

function support.sorted_keys(object)
  local keys = {}
  for key in pairs(object) do
    keys[#keys + 1] = key
  end
  table.sort(keys, function(a, b) return tostring(a) < tostring(b) end)
  return keys
end

-- The files of a corpus folder with the given extension. Skips the case if the corpus is absent.
function support.corpus(t, format)
  if not fs.is_dir(CORPUS .. format) then
    t:skip(CORPUS .. format .. " is absent; docs/testing.md says how to get it")
  end
  local paths = fs.glob(CORPUS .. format .. "/**/*." .. format)
  t:ok(#paths > 90, "the corpus is incomplete")
  return paths
end

local PIECES = {
  "a", "key", "Zed", " ", "  ", "\n", "\n\n", "\t", "\r", "\0", "\27", "\127", "'", "''", '"', '"""', "\\", "#", " #",
  ";", ":", ": ", "-", "- ", "---", "...", "?", ",", "[", "]", "{", "}", "&", "*", "!", "!t", "|", ">", "%", "@", "=",
  ".", "<<", "~", "é", "😀", "\u{85}", "\u{a0}", "\u{2028}", "\u{feff}", "\u{ffff}", "1", "0", "1e3", "0x1F", "true",
  "null", "no", "__proto__", "//", "/*", "2001-01-01",
}
local NUMBERS = convert.json.decode([[
  [0, 1, -1, 4294967296, 9007199254740991, 9007199254740993, 9223372036854775807, -9223372036854775808,
   0.0, -0.0, 1.0, 0.1, -2.5, 1e15, 1e16, 1e21, 1e-5, 1.5e-7, 5e-324, 1.7976931348623157e308]
]])

local Random = {}
Random.__index = Random

-- Gives the same values on both engines. `format` limits them to those that the format can hold.
function support.random(seed, format)
  return setmetatable({ state = seed, format = format }, Random)
end

function Random:upto(n)
  self.state = self.state * 48271 % 2147483647
  return self.state // 7 % n + 1
end

function Random:pick(items)
  return items[self:upto(#items)]
end

function Random:text()
  local parts = {}
  for i = 1, self:upto(5) - 1 do
    parts[i] = self:pick(PIECES)
  end
  local text = table.concat(parts)
  if self.format == "ini" then
    -- No line breaks, no white space at the ends, and none before what would start a comment.
    return (text:gsub("[\0\r\n]", ""):gsub("[;#]", "x%0"):gsub("^.+$", "<%0>"))
  end
  return text
end

function Random:key()
  if self.format == "ini" or self:upto(3) > 1 then
    return self:pick({ "k", "new key", "é.x-" }) .. self:upto(50)
  elseif self.format == "yaml" and self:upto(4) == 1 then
    return self:pick({ -7, 1.5, true, false })
  end
  return self:text()
end

function Random:scalar()
  local kind = self.format == "ini" and 1 or self:upto(8)
  if kind <= 3 then
    return self:text()
  elseif kind == 4 then
    return self:upto(2) == 1
  elseif kind == 5 then
    return self:pick(NUMBERS)
  elseif kind == 6 then
    return self:upto(1000000) / self:upto(1000)
  elseif kind == 7 and self.format ~= "json" then
    return self:pick({ math.huge, -math.huge, 0 / 0, self:upto(1000) })
  elseif self.format == "toml" then
    local date = self:pick({ "2024-02-29", "07:30:00.123456789", "1979-05-27T07:32:00", "0001-01-01T00:00:00-08:00" })
    return { ["$__toml_private_datetime"] = date }
  end
  return null
end

function Random:object(member)
  local object = {}
  for _ = 1, self:upto(4) - 1 do
    object[self:key()] = member()
  end
  return object
end

function Random:value(depth)
  local kind = depth > 0 and self:upto(5) or 5
  if kind == 1 then
    return self:object(function() return self:value(depth - 1) end)
  elseif kind > 3 then
    return self:scalar()
  end
  local items = array()
  for i = 1, self:upto(4) - 1 do
    items[i] = kind == 2 and self:value(depth - 1) or self:object(function() return self:value(depth - 2) end)
  end
  return items
end

function Random:section()
  local section = self:object(function() return self:text() end)
  section[self:key()] = self:text()
  return section
end

function Random:document()
  if self.format == "ini" then
    return self:object(function() return self:section() end)
  elseif self.format == "toml" then
    return self:object(function() return self:value(4) end)
  end
  return self:value(4)
end

local function containers(value, found)
  if type(value) == "table" and not value["$__toml_private_datetime"] then
    found[#found + 1] = value
    for _, key in ipairs(support.sorted_keys(value)) do
      containers(value[key], found)
    end
  end
  return found
end

-- Sets, adds or removes something anywhere in `document`, which is a table.
function Random:edit(document)
  local target = self:pick(containers(document, {}))
  local value
  if self.format ~= "ini" then
    value = self:value(self:upto(3) - 1)
  else
    value = target == document and self:section() or self:text()
  end
  local keys, action = support.sorted_keys(target), self:upto(3)
  if #keys > 0 and action == 1 then
    target[self:pick(keys)] = value
  elseif support.is_array(target) then
    if #keys > 0 and action == 2 then
      table.remove(array(target), self:upto(#keys))
    else
      table.insert(target, self:upto(#keys + 1), value)
    end
  elseif #keys > 0 and action == 2 then
    target[self:pick(keys)] = nil
  else
    target[self:key()] = value
  end
end

return support

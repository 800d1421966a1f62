-- Copies of documents that keep an empty array apart from an empty object.

local convert = require("wardlib.util.live")("ward.convert")

local documents = {}

---The array mark is a locked metatable.
---@param value table
---@return boolean
local function is_marked(value)
  return getmetatable(value) == false and (rawlen(value) > 0 or next(value) == nil)
end

---@generic T
---@param value T
---@param copies? table<table, table> the tables copied so far
---@return T
function documents.copy(value, copies)
  if type(value) ~= "table" then
    return value
  end
  copies = copies or {}
  if not copies[value] then
    local copy = is_marked(value) and convert.array() or {}
    copies[value] = copy
    for key, member in next, value do
      copy[key] = documents.copy(member, copies)
    end
  end
  return copies[value]
end

---Marks the empty tables of `copy` that are empty arrays in `original`, since most ways to copy lose the mark.
---@param copy any
---@param original any
function documents.restore_empty_arrays(copy, original)
  if type(copy) ~= "table" or type(original) ~= "table" or rawequal(copy, original) then
    return
  end
  if next(copy) == nil and getmetatable(copy) == nil and next(original) == nil and is_marked(original) then
    convert.array(copy)
  end
  for key, member in next, original do
    documents.restore_empty_arrays(rawget(copy, key), member)
  end
end

return documents

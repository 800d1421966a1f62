-- Copies of documents that keep the marks of arrays, and of mappings with keys such as 1 and 2.

local convert = require("wardlib.util.live")("ward.convert")

local documents = {}

---The array mark is a locked metatable.
---@param value table
---@return boolean
local function is_marked(value)
  return getmetatable(value) == false and (rawlen(value) > 0 or next(value) == nil)
end

---@param value table
---@return table? mark
local function mapping_mark(value)
  local mark = getmetatable(value)
  return type(mark) == "table" and rawget(mark, "is_mapping") and mark or nil
end

---@param value any
---@return boolean
local function is_array(value)
  return type(value) == "table" and not mapping_mark(value) and (rawlen(value) > 0 or is_marked(value))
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
    local copy = is_marked(value) and convert.array() or setmetatable({}, mapping_mark(value))
    copies[value] = copy
    for key, member in next, value do
      copy[key] = documents.copy(member, copies)
    end
  end
  return copies[value]
end

---Gives `copy` the mark that `original` has, since most ways to copy lose it.
---@param copy table
---@param original table
function documents.restore_mark(copy, original)
  if getmetatable(copy) ~= nil then
    return
  elseif next(copy) == nil and next(original) == nil and is_marked(original) then
    convert.array(copy)
  else
    setmetatable(copy, mapping_mark(original))
  end
end

---The same at every level.
---@param copy any
---@param original any
function documents.restore_marks(copy, original)
  if type(copy) ~= "table" or type(original) ~= "table" or rawequal(copy, original) then
    return
  end
  documents.restore_mark(copy, original)
  for key, member in next, original do
    documents.restore_marks(rawget(copy, key), member)
  end
end

---Redoes each array that both sides of a merge have.
---@param merged table
---@param base table
---@param overlay table
---@param arrays "replace"|"append"
---@param is_deep boolean
---@return table merged
function documents.combine_arrays(merged, base, overlay, arrays, is_deep)
  if is_array(base) and (is_array(overlay) or next(overlay) == nil and arrays == "replace") then
    local items = convert.array()
    for _, source in ipairs(arrays == "append" and { base, overlay } or { overlay }) do
      table.move(documents.copy(source), 1, #source, #items + 1, items)
    end
    return items
  end
  for key, member in next, overlay do
    local old = rawget(base, key)
    if type(member) == "table" and type(old) == "table" and (is_deep or is_array(old) and is_array(member)) then
      merged[key] = documents.combine_arrays(merged[key], old, member, arrays, is_deep)
    end
  end
  return merged
end

return documents

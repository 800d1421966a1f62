-- Shallow copies.

local copy = {}

---@generic T
---@param items T[]
---@return T[]
function copy.array(items)
  return table.move(items, 1, #items, 1, {})
end

---@param fields table
---@return table
function copy.table(fields)
  local result = {}
  for key, value in pairs(fields) do
    result[key] = value
  end
  return result
end

return copy

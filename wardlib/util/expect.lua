-- Argument checks that raise at the script's line and give the value back.

local raise = require("wardlib.util.raise")

local expect = {}

---@generic T
---@param value T
---@param wanted type
---@param message string
---@return T
function expect.type(value, wanted, message)
  if type(value) ~= wanted then
    raise(message)
  end
  return value
end

---@generic T
---@param value T?
---@param wanted type
---@param message string
---@return T?
function expect.optional(value, wanted, message)
  if value ~= nil and type(value) ~= wanted then
    raise(message)
  end
  return value
end

---@param value any
---@param name string
---@return string
function expect.text(value, name)
  if type(value) ~= "string" or value == "" then
    raise(name .. " must be a non-empty string")
  end
  return value
end

---Takes whole floats too.
---@param value any
---@param message string
---@return integer
function expect.integer(value, message)
  return type(value) == "number" and math.tointeger(value) or raise(message)
end

return expect

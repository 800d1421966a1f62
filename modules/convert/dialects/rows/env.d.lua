---@meta ward.convert.env

---Files of shell variables, such as `.env`.
---@class ward.convert.env
local env = {}

---@param value table
---@return string
function env.encode(value) end

---@param text string
---@param opts? ward.convert.DecodeOptions
---@return table
function env.decode(text, opts) end

---Changes only what must change for `text` to decode to `value`.
---@param text string
---@param value table
---@return string
function env.patch(text, value) end

return env

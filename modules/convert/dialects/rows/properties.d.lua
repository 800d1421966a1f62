---@meta ward.convert.properties

---Java's properties, and `sysctl.conf`.
---@class ward.convert.properties
local properties = {}

---@param value table
---@return string
function properties.encode(value) end

---@param text string
---@param opts? ward.convert.DecodeOptions
---@return table
function properties.decode(text, opts) end

---Changes only what must change for `text` to decode to `value`.
---@param text string
---@param value table
---@return string
function properties.patch(text, value) end

return properties

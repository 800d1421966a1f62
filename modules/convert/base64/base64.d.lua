---@meta ward.convert.base64

---@class ward.convert.base64
local base64 = {}

---The standard alphabet, padded, on one line.
---@param bytes string
---@return string
function base64.encode(bytes) end

---Takes either alphabet, with or without padding and white space.
---@param text string
---@return string bytes
function base64.decode(text) end

return base64

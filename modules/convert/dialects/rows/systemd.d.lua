---@meta ward.convert.systemd

---Unit files and others in systemd's syntax.
---@class ward.convert.systemd
local systemd = {}

---@param value table
---@return string
function systemd.encode(value) end

---@param text string
---@param opts? ward.convert.DecodeOptions
---@return table
function systemd.decode(text, opts) end

---Changes only what must change for `text` to decode to `value`.
---@param text string
---@param value table
---@return string
function systemd.patch(text, value) end

return systemd

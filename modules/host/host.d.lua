---@meta ward.host

---@class ward.host
---@field platform ward.host.platform
---@field resources ward.host.resources
local host = {}

return host

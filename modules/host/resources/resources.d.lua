---@meta ward.host.resources

---@class ward.host.Snapshot
---@field memory { total: integer, available: integer, free: integer, used: integer } in bytes
---@field cpu { load: table<"1m"|"5m"|"15m", number>, cores: { logical: integer, physical?: integer } }
---@field uptime integer seconds since the boot
---@field hostname string

---@class ward.host.resources
local resources = {}

---Measures the whole machine.
---@return ward.host.Snapshot
function resources.get() end

return resources

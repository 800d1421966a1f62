---@meta ward.convert.ssh

---The configuration of OpenSSH's client and server.
---@class ward.convert.ssh
local ssh = {}

---@param value table
---@return string
function ssh.encode(value) end

---@param text string
---@param opts? ward.convert.DecodeOptions
---@return table
function ssh.decode(text, opts) end

---Changes only what must change for `text` to decode to `value`.
---@param text string
---@param value table
---@return string
function ssh.patch(text, value) end

return ssh

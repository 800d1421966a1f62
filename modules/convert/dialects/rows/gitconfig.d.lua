---@meta ward.convert.gitconfig

---Git's configuration files.
---@class ward.convert.gitconfig
local gitconfig = {}

---@param value table
---@return string
function gitconfig.encode(value) end

---@param text string
---@param opts? ward.convert.DecodeOptions
---@return table
function gitconfig.decode(text, opts) end

---Changes only what must change for `text` to decode to `value`.
---@param text string
---@param value table
---@return string
function gitconfig.patch(text, value) end

return gitconfig

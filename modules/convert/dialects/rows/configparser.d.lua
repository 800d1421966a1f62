---@meta ward.convert.configparser

---Python's INI files, such as `setup.cfg`.
---@class ward.convert.configparser
local configparser = {}

---@param value table
---@return string
function configparser.encode(value) end

---@param text string
---@param opts? ward.convert.DecodeOptions
---@return table
function configparser.decode(text, opts) end

---Changes only what must change for `text` to decode to `value`.
---@param text string
---@param value table
---@return string
function configparser.patch(text, value) end

return configparser

---@meta ward.convert

---@class ward.convert.DecodeOptions
---@field lenient? boolean also take UTF-16, and in JSON comments and trailing commas
---@field source? string the file that a warning should name

---@class ward.convert.EncodeOptions
---@field strict? boolean raise, rather than warn, for a table with both array items and other keys

---@class ward.convert
---@field null userdata stands for null in decoded and encoded values
---@field base64 ward.convert.base64
---@field json ward.convert.json
---@field yaml ward.convert.yaml
---@field toml ward.convert.toml
---@field ini ward.convert.ini
---@field configparser ward.convert.configparser
---@field env ward.convert.env
---@field gitconfig ward.convert.gitconfig
---@field properties ward.convert.properties
---@field ssh ward.convert.ssh
---@field systemd ward.convert.systemd
local convert = {}

---Marks a table as an array, so that it encodes as `[]` when it is empty.
---@generic T: table
---@param items? T default: a new table
---@return T items
function convert.array(items) end

---The codec for a file: the one called `format`, or else the one that the file's name stands for.
---@param path string|userdata
---@param format? string
---@return string? name a field of this module
---@return string? problem why there is none
function convert.format_of(path, format) end

return convert

---@meta ward.convert.toml

---@class ward.convert.toml
local toml = {}

---Keys are sorted, so equal values give equal text.
---@param value table<string, any>
---@param opts? ward.convert.EncodeOptions
---@return string
function toml.encode(value, opts) end

---A syntax error gives its line and column.
---@param text string
---@param opts? ward.convert.DecodeOptions
---@return table<string, any>
function toml.decode(text, opts) end

---The same as `encode`.
---@param value table<string, any>
---@param opts? ward.convert.EncodeOptions
---@return string
function toml.encode_async(value, opts) end

---The same as `decode`.
---@param text string
---@param opts? ward.convert.DecodeOptions
---@return table<string, any>
function toml.decode_async(text, opts) end

---Changes only what must change for `text` to decode to `value`.
---@param text string
---@param value table<string, any>
---@return string
function toml.patch(text, value) end

return toml

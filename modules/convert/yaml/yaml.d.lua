---@meta ward.convert.yaml

---@class ward.convert.yaml
local yaml = {}

---Keys are sorted, so equal values give equal text.
---@param value any
---@return string
function yaml.encode(value) end

---A syntax error gives its line and column.
---@param text string
---@param opts? ward.convert.DecodeOptions
---@return any
function yaml.decode(text, opts) end

---The same as `encode`.
---@param value any
---@return string
function yaml.encode_async(value) end

---The same as `decode`.
---@param text string
---@param opts? ward.convert.DecodeOptions
---@return any
function yaml.decode_async(text, opts) end

---@param text string
---@param opts? ward.convert.DecodeOptions
---@return any[] documents
function yaml.decode_all(text, opts) end

---Changes only what must change for `text` to decode to `value`.
---@param text string
---@param value any
---@return string
function yaml.patch(text, value) end

return yaml

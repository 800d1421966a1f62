---@meta ward.convert.yaml

---@class ward.convert.YamlDecodeAllOptions: ward.convert.DecodeOptions
---@field skip_bare_end? boolean a `---` with no value after it, at the end, is no document

---@class ward.convert.YamlPatchOptions
---@field aliases? "copy"|"follow" whether an alias keeps its value when its anchor changes (default), or follows

---@class ward.convert.yaml
local yaml = {}

---Keys are sorted, so equal values give equal text.
---@param value any
---@param opts? ward.convert.EncodeOptions
---@return string
function yaml.encode(value, opts) end

---A syntax error gives its line and column.
---@param text string
---@param opts? ward.convert.DecodeOptions
---@return any
function yaml.decode(text, opts) end

---The same as `encode`.
---@param value any
---@param opts? ward.convert.EncodeOptions
---@return string
function yaml.encode_async(value, opts) end

---The same as `decode`.
---@param text string
---@param opts? ward.convert.DecodeOptions
---@return any
function yaml.decode_async(text, opts) end

---@param text string
---@param opts? ward.convert.YamlDecodeAllOptions
---@return any[] documents
function yaml.decode_all(text, opts) end

---Several documents, with `---` between them.
---@param documents any[]
---@param opts? ward.convert.EncodeOptions
---@return string
function yaml.encode_all(documents, opts) end

---Changes only what must change for `text` to decode to `value`.
---@param text string
---@param value any or a function that is given the old value, to change it or to return another
---@param opts? ward.convert.YamlPatchOptions
---@return string
---@return any? held for a function, what the new text holds if aliases followed
function yaml.patch(text, value, opts) end

---As `patch`, for the array of a text's documents.
---@param text string
---@param documents any[]|function
---@param opts? ward.convert.YamlPatchOptions
---@return string
---@return any[]? held
function yaml.patch_all(text, documents, opts) end

return yaml

---@meta ward.convert.json

---@class ward.convert.JsonOptions
---@field pretty? boolean one member per line
---@field indent? integer spaces per level when pretty, 1 to 255 (default 2)

---@class ward.convert.JsonEncodeOptions: ward.convert.JsonOptions
---@field strict? boolean raise, rather than warn, for a table with both array items and other keys

---@class ward.convert.JsonPatchOptions: ward.convert.JsonOptions
---@field eof_newline? boolean end a text that is written afresh with a line end (default true)

---@class ward.convert.json
local json = {}

---Keys are sorted, so equal values give equal text.
---@param value any
---@param opts? ward.convert.JsonEncodeOptions
---@return string
function json.encode(value, opts) end

---A syntax error gives its line and column.
---@param text string
---@param opts? ward.convert.DecodeOptions
---@return any
function json.decode(text, opts) end

---The same as `encode`.
---@param value any
---@param opts? ward.convert.JsonEncodeOptions
---@return string
function json.encode_async(value, opts) end

---The same as `decode`.
---@param text string
---@param opts? ward.convert.DecodeOptions
---@return any
function json.decode_async(text, opts) end

---Changes only what must change for `text` to decode to `value`.
---@param text string
---@param value any
---@param opts? ward.convert.JsonPatchOptions `pretty` or `indent` writes the text afresh
---@return string
function json.patch(text, value, opts) end

return json

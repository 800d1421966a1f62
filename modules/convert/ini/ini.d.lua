---@meta ward.convert.ini

---@class ward.convert.ini
local ini = {}

---Keys are sorted, so equal values give equal text.
---@param value table<string, table<string, string|number|boolean>>
---@param opts? { strict?: boolean } `strict` refuses what would not read back
---@return string
function ini.encode(value, opts) end

---A syntax error gives its line and column.
---@param text string
---@param opts? ward.convert.DecodeOptions
---@return table<string, table<string, string>>
function ini.decode(text, opts) end

---The same as `encode`.
---@param value table<string, table<string, string|number|boolean>>
---@param opts? { strict?: boolean }
---@return string
function ini.encode_async(value, opts) end

---The same as `decode`.
---@param text string
---@param opts? ward.convert.DecodeOptions
---@return table<string, table<string, string>>
function ini.decode_async(text, opts) end

---Changes only what must change for `text` to decode to `value`.
---@param text string
---@param value table<string, table<string, string|number|boolean>>
---@return string
function ini.patch(text, value) end

return ini

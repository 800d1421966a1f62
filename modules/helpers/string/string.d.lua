---@meta ward.helpers.string

---@class ward.helpers.string
local strings = {}

---@param s string
---@return string
function strings.trim(s) end

---@param s string
---@return string
function strings.ltrim(s) end

---@param s string
---@return string
function strings.rtrim(s) end

---@param s string
---@param part string Taken literally.
---@return boolean
function strings.contains(s, part) end

---@param s string
---@param part string Taken literally.
---@return boolean
function strings.starts_with(s, part) end

---@param s string
---@param part string Taken literally.
---@return boolean
function strings.ends_with(s, part) end

---@param s string
---@param old string Taken literally.
---@param new string
---@return string
function strings.replace(s, old, new) end

---@param s string
---@param old string Taken literally.
---@param new string
---@return string
function strings.replace_all(s, old, new) end

---Keeps empty fields.
---@param s string
---@param separator string
---@return string[]
function strings.split(s, separator) end

---@param separator string
---@param ... string|number
---@return string
function strings.join(separator, ...) end

---@param s string
---@return string
function strings.to_lower(s) end

---@param s string
---@return string
function strings.to_upper(s) end

---@param s string
---@return string
function strings.to_snake(s) end

---@param s string
---@return string
function strings.to_kebab(s) end

---@param s string
---@return string
function strings.to_slug(s) end

---@param s string
---@return string
function strings.to_title(s) end

---@param s string
---@return string
function strings.to_pascal(s) end

---@param s string
---@return string
function strings.to_camel(s) end

---The whole first match, then its groups; empty if there is none.
---@param s string
---@param regex string
---@return (string?)[]
function strings.match(s, regex) end

---@param s string
---@param regex string
---@return (string?)[][]
function strings.match_all(s, regex) end

---@param s string
---@param regex string
---@param replacement string `$1`, `${name}` and `$$` are expanded.
---@return string
function strings.match_replace(s, regex, replacement) end

---@param s string
---@param regex string
---@param replacement string `$1`, `${name}` and `$$` are expanded.
---@return string
function strings.match_replace_all(s, regex, replacement) end

return strings

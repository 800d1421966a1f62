-- A template is a piece of an argv: words separated by spaces, with at most one placeholder.
--
--   "-o {}"          the value in place of the braces; for an array, the whole template once per item
--   "-x {...}"       all items in place, as words of their own
--   "-o {,}"         all items joined with commas
--   "-- {files...}"  the same forms with a parameter's name; an option's row leaves the name out
--
-- Only the template is ever split: a value stays one word whatever it holds.

local template = {}

local PLACEHOLDER = "{([%w_]*)([.,]*)}"

---The name of the parameter that a template shows, or nil if it is all literal words.
---@param text string
---@return string?
function template.parameter(text)
  return (text:match(PLACEHOLDER))
end

---@param argv any[]
---@param text string
---@param value any
local function append_once(argv, text, value)
  for word in text:gmatch("%S+") do
    local first, last, _, form = word:find(PLACEHOLDER)
    if not first then
      argv[#argv + 1] = word
    elseif form == "..." then
      table.move(value, 1, #value, #argv + 1, argv)
    elseif first == 1 and last == #word then
      argv[#argv + 1] = value
    else
      argv[#argv + 1] = word:sub(1, first - 1) .. value .. word:sub(last + 1)
    end
  end
end

---Appends the words of a template to `argv`.
---@param argv any[]
---@param text string
---@param value any
---@param many? boolean whether the value is an array of items
function template.append(argv, text, value, many)
  local _, form = text:match(PLACEHOLDER)
  if form == "," then
    append_once(argv, text, table.concat(value, ","))
  elseif many and form == "" then
    for _, item in ipairs(value) do
      append_once(argv, text, item)
    end
  else
    append_once(argv, text, value)
  end
end

---The template as documentation writes it: `-o V`, `-x V...`, `-o V,V`, `-- <files>...`.
---@param text string
---@param value_name? string for a placeholder without a name; `V` by default
---@return string
function template.show(text, value_name)
  return (text:gsub(PLACEHOLDER, function(name, form)
    name = name ~= "" and name or value_name
    name = name and "<" .. name .. ">" or "V"
    return form == "," and name .. "," .. name or name .. form
  end))
end

return template

-- Puts declarations into words, for the reference pages and the editor definitions alike. The text is Markdown.

local declaration = require("wardlib.util.wrapper.declaration")
local template = require("wardlib.util.wrapper.template")
local T = require("wardlib.util.wrapper.types")

local describe = {}

---@param row wardlib.wrapper.Row
---@return string
local function row_words(row)
  return row.shown or template.show(row[2] --[[@as string]])
end

---The words that an option adds; empty if it has none of its own.
---@param row wardlib.wrapper.Row
---@return string
function describe.words(row)
  local words = row_words(row)
  if words == "" then
    return ""
  end
  local repeats = declaration.type_of(row).many and type(row[2]) == "string" and row[2]:find("{}", 1, true)
  return (row.bare and "`" .. row.bare .. "` or " or "") .. "`" .. words .. "`" .. (repeats and " for each" or "")
end

---What else there is to know about an option; may be empty.
---@param row wardlib.wrapper.Row
---@return string
function describe.remarks(row)
  local remarks = { row.note }
  remarks[#remarks + 1] = row.default ~= nil and ("default `%s`"):format(row.default) or nil
  remarks[#remarks + 1] = row.alias and ("may also be given as `%s`"):format(row.alias)
  remarks[#remarks + 1] = row.needs and ("needs `%s`"):format(row.needs)
  return table.concat(remarks, "; ")
end

---A function's own sentence, and one for each option that it overrides.
---@param fn wardlib.wrapper.Function
---@return string
function describe.purpose(fn)
  local sentences = { fn[2] }
  local function add(map, sentence)
    for _, entry in ipairs(T.entries(map or {}, "options", T.str)) do
      sentences[#sentences + 1] = sentence(entry.key, entry.value)
    end
  end
  add(fn.set, function(name, value)
    return value and ("Sets `%s` to `%s`."):format(name, value) or ("Ignores the option `%s`."):format(name)
  end)
  add(fn.from, function(name, parameter) return ("`%s` replaces the option `%s`."):format(parameter, name) end)
  add(fn.defaults, function(name, value) return ("`%s` defaults to `%s`."):format(name, value) end)
  sentences[#sentences + 1] = fn.stdin and ("`%s` becomes the command's stdin."):format(fn.stdin)
  return table.concat(sentences, " ")
end

---When a function's command is declared read-only; nil if never.
---@param wrapper wardlib.wrapper.Declaration
---@param fn wardlib.wrapper.Function
---@return string?
function describe.read_only(wrapper, fn)
  local rule = declaration.read_only(wrapper, fn)
  if not rule then
    return nil
  end
  local conditions = {}
  conditions[#conditions + 1] = rule.with and "with `" .. table.concat(rule.with, "` or `") .. "`"
  conditions[#conditions + 1] = rule.when and "if " .. rule.when
  conditions[#conditions + 1] = rule.unless and "without `" .. table.concat(rule.unless, "`, `") .. "`"
  return "Read-only" .. (#conditions > 0 and " " or "") .. table.concat(conditions, ", and ")
end

---@param text string
---@param parameters wardlib.wrapper.Parameter[]
---@return string
local function template_synopsis(text, parameters)
  local name = template.parameter(text)
  for _, parameter in ipairs(parameters) do
    if parameter.name == name then
      local shown = template.show(text)
      if parameter.type.many and not text:find("...", 1, true) then
        shown = "(" .. shown .. ")..."
      end
      return parameter.optional and not parameter.default and "[" .. shown .. "]" or shown
    end
  end
  return template.show(text)
end

---The shape of a function's argv, such as `cp OPTIONS -- <src>... <dest>`.
---@param wrapper wardlib.wrapper.Declaration
---@param fn wardlib.wrapper.Function
---@return string
function describe.synopsis(wrapper, fn)
  local parameters = declaration.parameters(wrapper, fn)
  local words = { wrapper.programs[fn.program or "bin"] or "<engine>" }
  for _, part in ipairs(fn.argv) do
    local kind, shown = declaration.kind(part), part.title or part.shown
    if kind == "template" then
      shown = template_synopsis(part, parameters)
    elseif kind == "row" then
      shown = part.shown or template.show(part[2], part[1])
      shown = shown ~= "" and "[" .. shown .. "]" or nil
    elseif kind == "group" and not shown then
      for _, row in ipairs((declaration.flatten(part))) do
        shown = row_words(row) ~= "" and "[options]" or shown
      end
    end
    words[#words + 1] = shown ~= "" and shown or nil
  end
  return table.concat(words, " ")
end

---A function's options, split into the titled groups that it shares with others and the rest.
---@param fn wardlib.wrapper.Function
---@return wardlib.wrapper.Group[] shared
---@return wardlib.wrapper.Group own
function describe.options(fn)
  local shared, own = {}, {}
  for _, part in ipairs(fn.argv or fn.options or {}) do
    local kind = declaration.kind(part)
    if kind == "group" or kind == "row" then
      table.insert(part.title and shared or own, part)
    end
  end
  return shared, own
end

---The titled groups of a wrapper, in the order of their first use.
---@param wrapper wardlib.wrapper.Declaration
---@return wardlib.wrapper.Group[]
function describe.shared_groups(wrapper)
  local groups, seen = {}, {}
  for _, fn in ipairs(wrapper.functions) do
    for _, group in ipairs((describe.options(fn))) do
      groups[#groups + 1] = not seen[group] and group or nil
      seen[group] = true
    end
  end
  return groups
end

return describe

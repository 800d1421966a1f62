-- Judges whether one call of a function that has `read_only` in its declaration can change nothing.

local any_matches = require("wardlib.util.any_matches")
local template = require("wardlib.util.wrapper.template")

---@param names? string[]
---@param opts table<string, any>
---@return boolean
local function any_given(names, opts)
  for _, name in ipairs(names or {}) do
    if opts[name] then
      return true
    end
  end
  return false
end

---Whether an operand would reach the program as an option. One behind `--` or `-e` does not.
---@param parts wardlib.wrapper.Part[]
---@param args table<string, any>
---@return boolean
local function passes_an_option(parts, args)
  for _, part in ipairs(parts) do
    local value = type(part) == "string" and not part:find("^%-[-e] ") and args[template.parameter(part)]
    if any_matches(type(value) == "table" and value or { value or nil }, "^%-.") then
      return true
    end
  end
  return false
end

---@param rule wardlib.wrapper.ReadOnly
---@param parts wardlib.wrapper.Part[] without groups
---@param args table<string, any>
---@param opts table<string, any>
---@return boolean
return function(rule, parts, args, opts)
  if #(opts.extra or {}) > 0 or passes_an_option(parts, args) or any_given(rule.unless, opts) then
    return false
  end
  return (not rule.with or any_given(rule.with, opts)) and (not rule.judge or rule.judge(args, opts))
end

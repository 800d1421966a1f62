-- Raises an error positioned at the script's own line, however deep inside wardlib it is noticed.

---The `source:line: ` of a call level, counted from the caller; empty for a built-in, or past the top of the stack.
---@param level integer
---@return string
local function position(level)
  local _, text = pcall(error, "", level + 2)
  return text
end

local LIBRARY_ROOT = position(1):match("^(.*)util[/.]raise")
-- Without `debug`, the top of the stack looks like an endless run of built-ins.
local LONGEST_BUILTIN_RUN = 8

---@param message string
return function(message)
  local level, builtins = 2, 0
  while builtins < LONGEST_BUILTIN_RUN do
    local where = position(level)
    if where == "" then
      builtins = builtins + 1
    elseif where:sub(1, #LIBRARY_ROOT) == LIBRARY_ROOT then
      builtins = 0
    else
      error(where .. message, 0)
    end
    level = level + 1
  end
  error(message, 0)
end

-- Builds the `_ENV` through which a REPL input sees the top-level locals of earlier ones.

local globals, error, pairs, rawequal, setmetatable = _G, error, pairs, rawequal, setmetatable

---@class repl.Local
---@field get fun(environment?: table): any reads `environment` if the name is no local after all
---@field set? fun(value: any) absent for a constant

---@type table<string, repl.Local>
local visible = {}

local scope = {}

---@return table<string, any[]> values each in a list of one, as it may be nil
function scope.values()
  local values = {}
  for name, variable in pairs(visible) do
    values[name] = { variable.get() }
  end
  return values
end

---@param declared table<string, repl.Local>
---@return table environment
function scope.extend(declared)
  -- A copy, so that functions from earlier inputs keep the variables they were written against.
  local locals = {}
  for name, variable in pairs(visible) do
    locals[name] = variable
  end
  for name, variable in pairs(declared) do
    if not rawequal(variable.get({ [name] = scope }), scope) then
      locals[name] = variable
    end
  end
  visible = locals

  return setmetatable({}, {
    __index = function(_, name)
      if locals[name] then
        return locals[name].get()
      end
      return globals[name]
    end,
    __newindex = function(_, name, value)
      if not locals[name] then
        globals[name] = value
      elseif locals[name].set then
        locals[name].set(value)
      else
        error("attempt to assign to const variable '" .. name .. "'", 2)
      end
    end,
  })
end

return scope

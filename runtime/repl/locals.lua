-- Builds the `_ENV` through which a REPL input sees the top-level locals of earlier ones.

local globals, error, ipairs, pairs, setmetatable = _G, error, ipairs, pairs, setmetatable

---@class repl.Local
---@field get fun(): any
---@field set? fun(value: any) absent for a constant

---@type table<string, repl.Local>
local visible = {}

---@param declared table<string, repl.Local>
---@return table environment
return function(declared)
  -- A copy, so that functions from earlier inputs keep the variables they were written against.
  local locals = {}
  for _, layer in ipairs({ visible, declared }) do
    for name, variable in pairs(layer) do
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

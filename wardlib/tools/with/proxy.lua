-- A stand-in for a command (or any object) that makes each call inside a middleware scope.

local raise = require("wardlib.util.raise")
local scope = require("wardlib.tools.with.scope")

-- These give results and child handles, whatever a fake's look like.
local STARTERS = { run = true, output = true, spawn = true, disown = true }

---@param value any
---@param key any
---@return any
local function field(value, key)
  if type(value) == "table" or type(value) == "userdata" then
    return value[key]
  end
  return nil
end

---@param value any
---@return boolean
local function is_command(value)
  return type(field(value, "run")) == "function" or type(field(value, "output")) == "function"
end

---@param value any
---@return { target: any, middleware: with.Middleware }? wrapping nil unless the value is a proxy
local function wrapping_of(value)
  local metatable = getmetatable(value)
  return type(metatable) == "table" and metatable.wrapping or nil
end

---The command behind a proxy, carrying the middleware itself: a scope would cover every stage of a pipeline.
---@param value any
---@return any
local function as_stage(value)
  local middlewares = {}
  while wrapping_of(value) do
    table.insert(middlewares, wrapping_of(value).middleware)
    value = wrapping_of(value).target
  end
  for _, middleware in ipairs(middlewares) do
    if type(field(value, "middleware")) ~= "function" then
      raise("tools.with: only a wrapped command or pipeline can be piped")
    end
    value = value:middleware(middleware)
  end
  return value
end

local function pipe(left, right)
  return as_stage(left):pipe(as_stage(right))
end

---@param middleware with.Middleware
---@param target any
---@return table proxy
local function wrap(middleware, target)
  local function rewrap(...)
    if is_command((...)) then
      return wrap(middleware, (...)), select(2, ...)
    end
    return ...
  end

  return setmetatable({}, {
    wrapping = { target = target, middleware = middleware },
    __bor = pipe,
    __call = function(_, ...)
      if type(target) ~= "function" then
        raise("tools.with: wrapped value is not callable")
      end
      return rewrap(scope(middleware, target, ...))
    end,
    __index = function(_, key)
      local member = field(target, key)
      if type(member) ~= "function" then
        return member
      elseif key == "pipe" and type(target.middleware) == "function" then
        return pipe
      end
      return function(_, ...)
        if STARTERS[key] then
          return scope(middleware, member, target, ...)
        end
        return rewrap(scope(middleware, member, target, ...))
      end
    end,
  })
end

return wrap

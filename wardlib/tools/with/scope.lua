-- Runs a function with one more process middleware on the task's stack.

local expect = require("wardlib.util.expect")

---@param middleware with.Middleware
---@param fn function
---@return any ... what `fn` returns
return function(middleware, fn, ...)
  expect.type(middleware, "function", "tools.with.scope: middleware must be a function")
  expect.type(fn, "function", "tools.with.scope: fn must be a function")
  local process = require("ward.process")
  local depth = process.push_middleware(middleware)
  local results = table.pack(pcall(fn, ...))
  -- By depth, because `fn` may have left entries of its own on top.
  process.pop_middleware(depth)
  if not results[1] then
    error(results[2], 0)
  end
  return table.unpack(results, 2, results.n)
end

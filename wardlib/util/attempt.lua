-- `pcall` for scripts' callbacks: a request to end the run is not a failure to handle, so it passes through.

---@param ok boolean
local function settle(ok, ...)
  if not ok and require("ward.process").is_stop((...)) then
    error((...), 0)
  end
  return ok, ...
end

---@param fn function
---@return boolean ok
---@return any ... the results, or the error
return function(fn, ...)
  return settle(pcall(fn, ...))
end

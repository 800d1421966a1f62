-- `pcall` for scripts' callbacks: a request to end the run is not a failure to handle, so it passes through.

---@param raised any
---@return boolean
local function ends_the_run(raised)
  return type(raised) == "string"
    and (raised:find("exit requested") or raised:find("interrupted")) ~= nil
    and require("ward.lifecycle").requested()
end

---@param ok boolean
local function settle(ok, ...)
  if not ok and ends_the_run((...)) then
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

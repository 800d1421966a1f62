-- The error value with which `t:skip` leaves a case.

local Skip = {
  __tostring = function(self)
    return "skipped outside a test case: " .. self.reason
  end,
}

local skip = {}

---@param reason string
function skip.raise(reason)
  error(setmetatable({ reason = reason }, Skip))
end

---@param raised any
---@return string? reason nil for any other error
function skip.reason(raised)
  return getmetatable(raised) == Skip and raised.reason or nil
end

return skip

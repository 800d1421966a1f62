-- Runs one task and describes what came of it.

local attempt = require("wardlib.util.attempt")
local copy = require("wardlib.util.copy")

---@class task.Entry
---@field name string
---@field status "ok"|"skip"|"error"
---@field reason? any
---@field error? any
---@field value? any
---@field result? table
---@field duration? number seconds

local STATUSES = { ok = true, skip = true, error = true }

---@param returned any
---@return table
local function as_result(returned)
  if returned == nil or returned == true then
    return { status = "ok" }
  elseif type(returned) ~= "table" or type(returned.status) ~= "string" then
    return { status = "ok", value = returned }
  end
  local result = copy.table(returned)
  result.status = STATUSES[returned.status] and returned.status or "ok"
  return result
end

---@param task task.Task
---@param ctx table
---@param report task.Report
---@return task.Entry entry without name and duration
return function(task, ctx, report)
  if task.meta.when then
    local answered, answer = attempt(task.meta.when, ctx, report)
    if not answered then
      return { status = "error", error = "task when() failed: " .. tostring(answer) }
    elseif not answer then
      return { status = "skip", reason = "when_false" }
    end
  end
  local ok, returned = attempt(task.fn, ctx, report)
  if not ok then
    return { status = "error", error = tostring(returned) }
  end
  local result = as_result(returned)
  return { status = result.status, reason = result.reason, error = result.error, value = result.value, result = result }
end

-- Orders tasks so that each follows its dependencies.

---@class task.PlanError
---@field code "unknown_task"|"unknown_dep"|"cycle"
---@field message string
---@field name string
---@field dep? string

---@param tasks table<string, task.Task>
---@param names string[]
---@return boolean ok
---@return string[]|task.PlanError
return function(tasks, names)
  for _, name in ipairs(names) do
    if not tasks[name] then
      return false, { code = "unknown_task", message = "unknown task: " .. name, name = name }
    end
  end

  local order, planned, trail, trail_index = {}, {}, {}, {}
  ---@param name string
  ---@return task.PlanError?
  local function visit(name)
    if planned[name] then
      return nil
    elseif trail_index[name] then
      local loop = table.concat(trail, " -> ", trail_index[name]) .. " -> " .. name
      return { code = "cycle", message = "dependency cycle detected: " .. loop, name = name }
    end
    table.insert(trail, name)
    trail_index[name] = #trail
    for _, dep in ipairs(tasks[name].meta.deps or {}) do
      if not tasks[dep] then
        local message = ("unknown dependency: %s (required by %s)"):format(dep, name)
        return { code = "unknown_dep", message = message, name = name, dep = dep }
      end
      local fault = visit(dep)
      if fault then
        return fault
      end
    end
    table.remove(trail)
    planned[name] = true
    table.insert(order, name)
    return nil
  end

  for _, name in ipairs(names) do
    local fault = visit(name)
    if fault then
      return false, fault
    end
  end
  return true, order
end

-- The table helpers that are natural in Lua, where a callback may wait. table.d.lua describes them.

---@class helpers.table.Host
---@field refuse fun(name: string, problem: string)
---@field refuse_type fun(name: string, position: integer, wanted: string, value: any)
local host = ...

local next, rawequal, rawget, select, type = next, rawequal, rawget, select, type
local insert, remove = table.insert, table.remove

local helpers = {}

---Declares a helper whose first argument is a table.
---@param name string
---@param body function
local function define(name, body)
  helpers[name] = function(t, ...)
    if type(t) ~= "table" then
      host.refuse_type(name, 1, "table", t)
    end
    return body(t, ...)
  end
end

---Declares a helper that takes a table and a function.
---@param name string
---@param body function
local function define_with_callback(name, body)
  define(name, function(t, fn, ...)
    if type(fn) ~= "function" then
      host.refuse_type(name, 2, "function", fn)
    end
    return body(t, fn, ...)
  end)
end

---Declares a helper that adds each of its table arguments, in turn, to a new table.
---@param name string
---@param add fun(result: table, source: table)
local function define_combining(name, add)
  define(name, function(...)
    local result, sources = {}, { ... }
    for position = 1, select("#", ...) do
      if type(sources[position]) ~= "table" then
        host.refuse_type(name, position, "table", sources[position])
      end
      add(result, sources[position])
    end
    return result
  end)
end

---Appends `t[1]`, `t[2]`, ... up to the first nil.
---@param result any[]
---@param t table
---@return any[] result
local function append_sequence(result, t)
  local offset, index, value = #result, 1, rawget(t, 1)
  while value ~= nil do
    result[offset + index] = value
    index = index + 1
    value = rawget(t, index)
  end
  return result
end

---@return fun(value: any): boolean is_new True the first time it is given a value.
local function new_filter()
  local seen, NIL = {}, {}
  return function(value)
    if value == nil then
      value = NIL
    elseif not rawequal(value, value) then
      return true -- NaN equals nothing, and cannot be a key.
    end
    local is_new = not seen[value]
    seen[value] = true
    return is_new
  end
end

---@param t table
---@param test fun(value: any, key: any): any
---@return any[]
local function passing_values(t, test)
  local values, count = {}, 0
  for key, value in next, t do
    if test(value, key) then
      count = count + 1
      values[count] = value
    end
  end
  return values
end

define("is_empty", function(t)
  return next(t) == nil
end)

define("contains", function(t, wanted)
  for _, value in next, t do
    if rawequal(value, wanted) then
      return true
    end
  end
  return false
end)

define("keys", function(t)
  local keys, count = {}, 0
  for key in next, t do
    count = count + 1
    keys[count] = key
  end
  return keys
end)

define("values", function(t)
  return passing_values(t, function()
    return true
  end)
end)

define_with_callback("findall", passing_values)

define_with_callback("count", function(t, fn)
  return #passing_values(t, fn)
end)

define_with_callback("uniq_by", function(t, fn)
  local is_new = new_filter()
  return passing_values(t, function(value, key)
    return is_new((fn(value, key)))
  end)
end)

define_with_callback("map", function(t, fn)
  local result = {}
  for key, value in next, t do
    result[key] = fn(value, key)
  end
  return result
end)

define_with_callback("filter", function(t, fn)
  local result = {}
  for key, value in next, t do
    if fn(value, key) then
      result[key] = value
    end
  end
  return result
end)

define_with_callback("find", function(t, fn)
  for key, value in next, t do
    if fn(value, key) then
      return value
    end
  end
  return nil
end)

define_with_callback("reduce", function(t, fn, accumulator)
  for key, value in next, t do
    accumulator = fn(accumulator, value, key)
  end
  return accumulator
end)

define_with_callback("each", function(t, fn)
  for key, value in next, t do
    fn(value, key)
  end
  return t
end)

define_combining("concat", append_sequence)

define_combining("merge", function(result, source)
  for key, value in next, source do
    result[key] = value
  end
end)

---@param result table
---@param source table
---@param ancestors table<table, true> The tables that `source` lies within.
local function merge_deeply(result, source, ancestors)
  if ancestors[source] then
    host.refuse("deep_merge", "a table contains itself (a cycle)")
  end
  ancestors[source] = true
  for key, value in next, source do
    if type(value) ~= "table" then
      result[key] = value
    else
      if type(result[key]) ~= "table" then
        result[key] = {}
      end
      merge_deeply(result[key], value, ancestors)
    end
  end
  ancestors[source] = nil
end

define_combining("deep_merge", function(result, source)
  merge_deeply(result, source, {})
end)

define("flatten", function(t)
  -- Its own stack, so that no depth overflows Lua's. `positions` also tells which arrays are being expanded.
  local result, stack, positions = {}, { t }, { [t] = 0 }
  while #stack > 0 do
    local array = stack[#stack]
    positions[array] = positions[array] + 1
    local value = rawget(array, positions[array])
    if value == nil then
      stack[#stack], positions[array] = nil, nil
    elseif type(value) ~= "table" then
      result[#result + 1] = value
    elseif positions[value] then
      host.refuse("flatten", "a table contains itself (a cycle)")
    else
      stack[#stack + 1], positions[value] = value, 0
    end
  end
  return result
end)

-- A merge sort: it is stable, ends whatever `less` answers, and, unlike table.sort, lets `less` wait.
define_with_callback("sort", function(t, less)
  local from, to = append_sequence({}, t), {}
  local count, width = #from, 1
  while width < count do
    for start = 1, count, 2 * width do
      local middle = start + width <= count and start + width or count + 1
      local stop = middle + width <= count and middle + width or count + 1
      local left, right = start, middle
      for index = start, stop - 1 do
        if right < stop and (left == middle or less(from[right], from[left])) then
          to[index], right = from[right], right + 1
        else
          to[index], left = from[left], left + 1
        end
      end
    end
    from, to, width = to, from, 2 * width
  end
  return from
end)

define("reverse", function(t)
  local result = append_sequence({}, t)
  local count = #result
  for index = 1, count // 2 do
    result[index], result[count + 1 - index] = result[count + 1 - index], result[index]
  end
  return result
end)

define("uniq", function(t)
  return passing_values(append_sequence({}, t), new_filter())
end)

local function push(t, value)
  t[#t + 1] = value
end

define("push", push)
define("append", push)

define("prepend", function(t, value)
  insert(t, 1, value)
end)

define("pop", function(t)
  if #t == 0 then
    return nil
  end
  return remove(t)
end)

define("shift", function(t)
  if #t == 0 then
    return nil
  end
  return remove(t, 1)
end)

return helpers

---@meta ward.helpers.table

---@class ward.helpers.table
local tables = {}

---@param t table
---@return boolean
function tables.is_empty(t) end

---@param t table
---@param value any
---@return boolean
function tables.contains(t, value) end

---@param t table
---@return any[]
function tables.keys(t) end

---@param t table
---@return any[]
function tables.values(t) end

---The same keys, each with the result of `fn`.
---@param t table
---@param fn fun(value: any, key: any): any
---@return table
function tables.map(t, fn) end

---The entries that pass, under their own keys.
---@param t table
---@param fn fun(value: any, key: any): any
---@return table
function tables.filter(t, fn) end

---The values that pass.
---@param t table
---@param fn fun(value: any, key: any): any
---@return any[]
function tables.findall(t, fn) end

---The first value that passes.
---@param t table
---@param fn fun(value: any, key: any): any
---@return any
function tables.find(t, fn) end

---@param t table
---@param fn fun(value: any, key: any): any
---@return integer
function tables.count(t, fn) end

---@param t table
---@param fn fun(accumulator: any, value: any, key: any): any
---@param initial? any
---@return any
function tables.reduce(t, fn, initial) end

---@param t table
---@param fn fun(value: any, key: any): any
---@return table t
function tables.each(t, fn) end

---The first value for each distinct result of `fn`.
---@param t table
---@param fn fun(value: any, key: any): any
---@return any[]
function tables.uniq_by(t, fn) end

---A new table, in which later tables win.
---@param t table
---@param ... table
---@return table
function tables.merge(t, ...) end

---A new table, in which later tables win.
---@param t table
---@param ... table
---@return table
function tables.deep_merge(t, ...) end

---@param list any[]
---@param ... any[]
---@return any[]
function tables.concat(list, ...) end

---A sorted copy; equal items keep their order.
---@param list any[]
---@param less fun(a: any, b: any): any
---@return any[]
function tables.sort(list, less) end

---@param list any[]
---@return any[] copy
function tables.reverse(list) end

---@param list any[]
---@return any[] copy
function tables.shuffle(list) end

---@param list any[]
---@return any[] copy
function tables.flatten(list) end

---@param list any[]
---@return any[] copy
function tables.uniq(list) end

---@param list any[]
---@param separator string
---@return string
function tables.join(list, separator) end

---Changes `list`.
---@param list any[]
---@param value any
function tables.push(list, value) end

---Changes `list`.
---@param list any[]
---@param value any
function tables.append(list, value) end

---Changes `list`.
---@param list any[]
---@param value any
function tables.prepend(list, value) end

---Removes the last item.
---@param list any[]
---@return any
function tables.pop(list) end

---Removes the first item.
---@param list any[]
---@return any
function tables.shift(list) end

return tables

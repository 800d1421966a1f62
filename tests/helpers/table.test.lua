local tbl = require("ward.helpers.table")
local time = require("ward.time")

local function is_even(n)
  return n % 2 == 0
end

local function less(a, b)
  return a < b
end

return function(tinytest)
  local t = tinytest.new({ name = "helpers.table" })

  t:test("looks at every key, raw", function()
    local fake = setmetatable({}, { __pairs = function() return next, { 1 } end, __index = function() return 1 end })
    t:eq(tbl.is_empty(fake), true)
    t:eq(tbl.is_empty({ [false] = false }), false)
    t:deep_eq(tbl.keys(fake), {})
    t:deep_eq(tbl.reverse(fake), {})
    t:deep_eq(tbl.sort(tbl.keys({ b = 1, a = 2 }), less), { "a", "b" })
    t:deep_eq(tbl.values({ 1, false, 3 }), { 1, false, 3 })
  end)

  t:test("compares raw", function()
    local equal = { __eq = function() return true end }
    t:eq(tbl.contains({ a = 1 }, 1.0), true)
    t:eq(tbl.contains({ a = 1 }, "a"), false)
    t:eq(tbl.contains({ setmetatable({}, equal) }, setmetatable({}, equal)), false)
    t:deep_eq(tbl.uniq({ 3, 1, 3.0, "1", false, false }), { 3, 1, "1", false })
    t:eq(#tbl.uniq({ 0 / 0, 0 / 0 }), 2)
    t:deep_eq(tbl.uniq_by({ 1, 2, 3, 4 }, is_even), { 1, 2 })
    t:deep_eq(tbl.uniq_by({ 1, 2 }, function() end), { 1 })
  end)

  t:test("passes value and key to callbacks", function()
    t:deep_eq(tbl.map({ a = 1, b = 2 }, function(v, k) return v > 1 and k .. v or nil end), { b = "b2" })
    t:deep_eq(tbl.filter({ 1, 2, 3, 4 }, is_even), { [2] = 2, [4] = 4 })
    t:deep_eq(tbl.findall({ 1, 2, 3, 4 }, is_even), { 2, 4 })
    t:eq(tbl.find({ 1, 2, 4 }, is_even), 2)
    t:eq(select("#", tbl.find({ 1 }, is_even)), 1)
    t:eq(tostring(tbl.count({ 1, 2, 4 }, is_even)), "2")
    t:eq(tbl.reduce({ "a", "b" }, function(all, v, k) return tostring(all) .. k .. v end), "nil1a2b")
    t:eq(tbl.reduce({}, error, 5), 5)
    local list, seen = { "a" }, {}
    t:eq(tbl.each(list, function(v, k) seen[v] = k end), list)
    t:deep_eq(seen, { a = 1 })
  end)

  t:test("callbacks may wait, and their errors pass through", function()
    t:deep_eq(tbl.sort({ 2, 1 }, function(a, b) return time.sleep(0):wait() and a < b end), { 1, 2 })
    t:deep_eq(tbl.map({ 1 }, function() return time.sleep(0):wait() end), { true })
    local problem = {}
    t:eq(select(2, pcall(tbl.each, { 1 }, function() error(problem) end)), problem)
  end)

  t:test("merges", function()
    local nested = { x = 1 }
    local shallow = tbl.merge(setmetatable({ a = nested, b = 1 }, {}), { b = false }, { c = 3 })
    t:deep_eq(shallow, { a = nested, b = false, c = 3 })
    t:eq(shallow.a, nested)
    t:eq(getmetatable(shallow), nil)
    local deep = tbl.deep_merge({ a = nested, b = nested, c = 1, d = nested }, { a = { y = 2 }, c = nested, d = false })
    t:deep_eq(deep, { a = { x = 1, y = 2 }, b = { x = 1 }, c = { x = 1 }, d = false })
    t:ok(deep.b ~= nested and deep.c ~= nested)
    t:deep_eq(nested, { x = 1 })
    t:deep_eq(tbl.deep_merge({ 1, 2, 3 }, { 9 }), { 9, 2, 3 })
  end)

  t:test("works on sequences up to the first nil", function()
    t:deep_eq(tbl.concat({ 1, nil, 9 }, {}, { false, x = 1 }), { 1, false })
    t:deep_eq(tbl.reverse({ 1, 2, 3, nil, 5 }), { 3, 2, 1 })
    local shared = { 2 }
    t:deep_eq(tbl.flatten({ 1, { shared, { x = 1 } }, shared, false }), { 1, 2, 2, false })
    local deep = { "core" }
    for _ = 1, 20000 do
      deep = { deep }
    end
    t:deep_eq(tbl.flatten(deep), { "core" })
  end)

  t:test("sorts a copy, stably, at every length", function()
    math.randomseed(7)
    for length = 0, 40 do
      local items, expected = {}, {}
      for i = 1, length do
        items[i] = math.random(5) * 100 + i
        expected[i] = items[i]
      end
      local before = tbl.concat(items)
      table.sort(expected)
      t:deep_eq(tbl.sort(items, function(a, b) return a // 100 < b // 100 end), expected)
      t:deep_eq(items, before)
      t:deep_eq(tbl.sort(tbl.sort(items, function() return true end), less), expected)
    end
  end)

  t:test("shuffles a copy into every order", function()
    local orders, list = {}, { 1, 2, 3 }
    for _ = 1, 300 do
      orders[table.concat(tbl.shuffle(list))] = true
    end
    t:deep_eq(tbl.sort(tbl.keys(orders), less), { "123", "132", "213", "231", "312", "321" })
    t:deep_eq(list, { 1, 2, 3 })
  end)

  t:test("joins any values", function()
    local named = setmetatable({}, { __tostring = function() return "name" end })
    t:eq(tbl.join({ "\xff", 1, 2.0, 0.5, true, false }, ","), "\xff,1,2,0.5,true,false")
    t:eq(tbl.join({ 1e21, 1e-7 }, " "), "1000000000000000000000 0.0000001")
    local opaque = { named, print, coroutine.create(print), time.now() }
    t:eq(tbl.join(opaque, ""), "[table][function][thread][userdata]")
    t:eq(tbl.join({ 1, nil, 3, 4 }, ","), "1,nil,3,4")
    t:eq(tbl.join({}, ","), "")
  end)

  t:test("changes a list at either end", function()
    local list = {}
    t:eq(select("#", tbl.push(list, 2)), 0)
    t:eq(select("#", tbl.append(list, 3)), 0)
    t:eq(select("#", tbl.prepend(list, 1)), 0)
    t:eq(tbl.pop(list), 3)
    t:eq(tbl.shift(list), 1)
    t:deep_eq(list, { 2 })
    t:eq(tbl.pop({ [0] = "zero" }), nil)
    t:eq(tbl.shift({}), nil)
  end)

  t:test("raises at the script's line for bad arguments and cycles", function()
    for name, fn in pairs(tbl) do
      t:raises(fn, "table." .. name .. ": argument #1: expected table, got nil")
    end
    local _, message = pcall(function() tbl.count({}) end)
    t:match(message, "table%.test%.lua:%d+: table%.count: argument #2: expected function")
    t:raises(function() tbl.merge({}, {}, 3) end, "argument #3")
    local cycle = {}
    cycle[1] = { cycle }
    t:raises(function() tbl.flatten(cycle) end, "table.flatten: a table contains itself")
    t:raises(function() tbl.deep_merge({}, cycle) end, "table.deep_merge: a table contains itself")
  end)

  return t
end

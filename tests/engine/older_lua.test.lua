-- luacheck: ignore 143
local time = require("ward.time")
local t = require("wardlib.test.tinytest").new({ name = "what Lua 5.3 had" })

local function shown(...)
  local values = { ... }
  for i, value in ipairs(values) do values[i] = tostring(value) end
  return table.concat(values, " ")
end

t:test("the old math functions give floats", function()
  t:eq(shown(math.pow(2, 10), math.pow("2", "0.5"), math.pow(1, 0 / 0)), "1024.0 1.4142135623731 1.0")
  t:eq(shown(math.log10(1000), math.cosh(0)), "3.0 1.0")
  t:eq(shown(math.cosh(1), math.sinh(1), math.tanh(1)), "1.5430806348152 1.1752011936438 0.76159415595576")
  t:raises(function() math.pow("2") end, "bad argument #2 to 'pow' (number expected, got no value)")
  t:raises(function() math.log10({}) end, "bad argument #1 to 'log10' (number expected, got table)")
  t:raises(function() math.ldexp(1, 0.5) end, "#2 to 'ldexp' (number has no integer representation)")
end)

t:test("frexp and ldexp are exact to both ends of the range", function()
  t:eq(shown(math.frexp(8)), "0.5 4")
  t:eq(shown(math.frexp(-0.3)), "-0.6 -1")
  t:eq(shown(math.frexp(0)), "0.0 0")
  t:eq(shown(math.frexp(-math.huge)), "-inf 0")
  t:eq(shown(math.frexp(0x1p-1074)), "0.5 -1073")
  for exponent = -1074, 1023, 9 do
    local value = tonumber("0x1.fedcba9876543p" .. exponent)
    t:eq(math.ldexp(math.frexp(value)), value)
  end
  t:eq(math.ldexp(0x1p-1074, 2097), 0x1p1023)
  t:eq(math.ldexp(0x1.8p1023, -2097), 0x1p-1073)
  t:eq(shown(math.ldexp(1, 1024), math.ldexp(-1, -5000), math.ldexp(0, 5000), math.ldexp(3, 2)), "inf -0.0 0.0 12.0")
end)

local function ordered(before)
  local function size(operand) return type(operand) == "table" and operand.size or operand end
  local metatable = {
    __lt = function(a, b)
      before()
      return size(a) < size(b) and "yes" or nil
    end,
  }
  return setmetatable({ size = 1 }, metatable), setmetatable({ size = 2 }, metatable)
end

local function comparisons(one, two)
  return shown(one <= two, two <= one, one <= one, one >= two, one <= 1, two <= 1,
    two >= 3, one <= 1.5, one < two, two < one)
end
local EXPECTED = "true false true false true false false true true false"

t:test("<= falls back on __lt", function()
  t:eq(comparisons(ordered(function() end)), EXPECTED)
end)

t:test("that __lt may yield or wait", function()
  t:eq(comparisons(ordered(function() time.sleep(0.001):wait() end)), EXPECTED)
  local step, result = coroutine.wrap(comparisons), nil
  while not result do result = step(ordered(coroutine.yield)) end
  t:eq(result, EXPECTED)
end)

t:test("either operand's __le comes first, and without both it is an error", function()
  local one = ordered(error)
  t:eq(one <= setmetatable({}, { __le = function() return 1 end }), true)
  t:raises(function() return {} <= 1 end, "attempt to compare table with number")
  t:raises(function() return {} <= {} end, "attempt to compare two table values")
end)

return t

local number = require("ward.helpers.number")

local NAN = 0 / 0

return function(tinytest)
  local t = tinytest.new({ name = "helpers.number" })

  local function is_float(actual, expected)
    t:eq(actual, expected)
    t:eq(math.type(actual), "float")
  end

  t:test("classifies", function()
    t:deep_eq({ number.is_number(NAN), number.is_number("5"), number.is_number() }, { true, false, false })
    t:deep_eq({ number.is_nan(NAN), number.is_nan(1), number.is_nan("nan") }, { true, false, false })
    t:deep_eq({ number.is_infinity(-math.huge), number.is_infinity(NAN) }, { true, false })
    t:deep_eq({ number.is_finite(1), number.is_finite(NAN), number.is_finite("1") }, { true, false, false })
    t:deep_eq({ number.is_integer(3.0), number.is_integer("3"), number.is_integer(math.huge) }, { true, true, false })
    t:deep_eq({ number.is_float(3.5), number.is_float(3.0), number.is_float(NAN) }, { true, false, false })
    t:raises(function() number.is_integer("x") end, "expected number")
    t:raises(function() number.is_float({}) end, "expected number")
  end)

  t:test("rounds halves away from zero", function()
    is_float(number.round(-2.5, 0), -3)
    is_float(number.round(2.5), 3)
    is_float(number.round(0.49999999999999994), 0)
    is_float(number.round(3.14159, 2), 3.14)
    is_float(number.round(150000, -5), 200000)
    is_float(number.round(1.5e300, 400), 1.5e300)
    is_float(number.round(5, -400), 0)
    t:raises(function() number.round(1, 0.5) end, "expected integer")
  end)

  t:test("gives floats, but an integer sign", function()
    is_float(number.floor(2.5), 2)
    is_float(number.ceil("2.5"), 3)
    is_float(number.abs(-2), 2)
    is_float(number.sum(1, 2), 3)
    is_float(number.avg(1, 3), 2)
    is_float(number.min(NAN, 3, 1), 1)
    is_float(number.max(1, "3", NAN), 3)
    t:eq(table.concat({ number.sign(-0.5), number.sign(-0.0), number.sign(NAN), number.sign(7) }, " "), "-1 0 0 1")
    for _, name in ipairs({ "sum", "avg", "min", "max" }) do
      t:raises(number[name], "At least one number is required")
      t:raises(function() number[name]({ 1 }) end, "expected number")
    end
  end)

  t:test("clamps", function()
    is_float(number.clamp(9, 1, 3), 3)
    is_float(number.clamp(-9, 1, 3), 1)
    t:ok(number.is_nan(number.clamp(NAN, 1, 3)))
    t:raises(function() number.clamp(1, 3, 2) end, "no number lies between 3 and 2")
    t:raises(function() number.clamp(1, NAN, 2) end, "no number lies between")
  end)

  t:test("draws from the closed range", function()
    local seen = {}
    for _ = 1, 300 do
      math.randomseed(1)
      seen[tostring(number.random(3, 1))] = true
      local fraction = number.random(0.25, 0.5)
      t:ok(fraction >= 0.25 and fraction <= 0.5)
    end
    t:deep_eq(seen, { ["1.0"] = true, ["2.0"] = true, ["3.0"] = true })
    t:ok(number.is_finite(number.random(-1.7e308, 1.7e308)))
    t:raises(function() number.random(0, math.huge) end, "expected finite number")
  end)

  return t
end

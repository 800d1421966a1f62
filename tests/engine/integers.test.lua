return function(tinytest)
  local t = tinytest.new({ name = "integers" })

  local LARGEST_SAFE = 9007199254740991

  local function same(actual, expected)
    t:eq(tostring(actual), expected)
  end

  local function exact(source, expected)
    same(assert(load("return " .. source))(), expected)
  end

  t:test("sizes, times and sectors are exact", function()
    local kib = 1024
    same(20 * 1024 * 1024 * 1024, "21474836480")
    same(20 * kib * kib * kib, "21474836480")
    same(1797747600 * 1000 + 123, "1797747600123")
    same(7814037167 * 512 // 4096, "976754645")
    same(("%d %x %o"):format(7814037167, 7814037167, 4294967296), "7814037167 1d1c0beaf 40000000000")
    same(tonumber("7814037167"), "7814037167")
    same(tonumber("ffffffffff", 16), "1099511627775")
    same("7814037167" + 1, "7814037168")
    same(math.floor(2 ^ 40 + 0.5), "1099511627776")
  end)

  t:test("division rounds down and zero has no sign", function()
    local zero, seven = 0, 7
    t:deep_eq({ -seven // 2, seven // -2, -seven % 2, seven % -2 }, { -4, -4, 1, -1 })
    for _, result in ipairs({ -zero, zero * -1, zero // -1, -seven % 7, math.fmod(-7, 7), math.ceil(-0.5) }) do
      t:eq(1 / result, math.huge)
    end
    t:raises(function() return seven // zero end, "attempt to")
  end)

  t:test("bitwise operators work on 64 bits", function()
    t:deep_eq({ ~0, 1 << 40, 1 << 64, -1 >> 40, -1 << 52 }, { -1, 1099511627776, 0, 16777215, -4503599627370496 })
    t:deep_eq({ 0xFFFFFFFF, 0xFFFFFFFFFFFFFFFF, ~0xFF & 0xFFFFFFFFFF }, { 4294967295, -1, 1099511627520 })
    same(("%x"):format(-1), "ffffffffffffffff")
  end)

  t:test("past 2^53 a result is exact", function()
    exact("9007199254740991 + 2", "9007199254740993")
    exact("-9007199254740991 - 2", "-9007199254740993")
    exact("94906267 * 94906267", "9007199515875289")
    exact("9007199254740993", "9007199254740993")
    exact("0x7FFFFFFFFFFFFFFF", "9223372036854775807")
    exact("-1 >> 1", "9223372036854775807")
    exact("1 << 63", "-9223372036854775808")
    exact("tonumber('9007199254740993')", "9007199254740993")
    exact("'9007199254740993' + 0", "9007199254740993")
    exact("tonumber('20000000000001', 16)", "9007199254740993")
    exact("math.floor(1e18)", "1000000000000000000")
    exact("math.tointeger(2^53)", "9007199254740992")
    exact("(next({ [2^53] = true }))", "9007199254740992")
    exact("(string.unpack('<i8', '\\1\\0\\0\\0\\0\\0\\32\\0'))", "9007199254740993")
    exact(
      "(function() for i = 9007199254740991, math.huge, 2 do if i > 2^53 then return i end end end)()",
      "9007199254740993"
    )
  end)

  t:test("an overflow in code that never runs is no error", function()
    t:eq(assert(load("if ... then return 9007199254740991 * 3 end return 'skipped'"))(false), "skipped")
  end)

  t:test("beyond 64 bits numbers are floats", function()
    same(9223372036854775808, "9.2233720368548e+18")
    same(math.floor(1e100), "1e+100")
    t:eq(math.tointeger(1e100), nil)
  end)

  t:test("loops reach both ends of the range", function()
    local seen = {}
    for i = LARGEST_SAFE - 1, LARGEST_SAFE do seen[#seen + 1] = i end
    for i = -LARGEST_SAFE, LARGEST_SAFE, LARGEST_SAFE do seen[#seen + 1] = i end
    t:deep_eq(seen, { LARGEST_SAFE - 1, LARGEST_SAFE, -LARGEST_SAFE, 0, LARGEST_SAFE })
    t:raises(function() for _ = 1, 2, 0 do t:ok(false) end end, "'for' step is zero")
  end)

  t:test("a whole float is the same key as its integer", function()
    local sizes = { [2 ^ 40] = "large" }
    t:eq(sizes[1099511627776], "large")
    t:eq(sizes[0], nil)
    same((next(sizes)), "1099511627776")
  end)

  t:test("maxinteger and mininteger serve as bounds", function()
    t:eq(math.type(math.maxinteger), "integer")
    t:eq(math.min(math.maxinteger, LARGEST_SAFE), LARGEST_SAFE)
    t:eq(math.max(math.mininteger, -LARGEST_SAFE), -LARGEST_SAFE)
    t:eq(("abc"):sub(math.mininteger, math.maxinteger), "abc")
  end)

  t:test("integers wrap at 64 bits", function()
    same(math.maxinteger, "9223372036854775807")
    t:eq(math.maxinteger + 1, math.mininteger)
    local hash = 0xcbf29ce484222325
    for byte in ("foobar"):gmatch(".") do hash = (hash ~ byte:byte()) * 0x100000001b3 end
    same(("%x"):format(hash), "85944171f73967e8")
  end)

  t:test("a wide integer crosses to a module and back as a number", function()
    for _, format in ipairs({ "json", "toml", "yaml" }) do
      local codec = require("ward.convert")[format]
      for _, id in ipairs({ 1797747600123456789, math.maxinteger, math.mininteger, LARGEST_SAFE + 1 }) do
        local text = codec.encode({ id = id })
        t:ok(text:find(tostring(id), 1, true), text)
        local back = codec.decode(text).id
        t:deep_eq({ math.type(back), back - id, ({ [id] = true })[back] }, { "integer", 0, true })
      end
    end
  end)

  t:test("a module takes maxinteger as a bound, and refuses other integers that it cannot hold", function()
    local retry = require("ward.helpers.retry")
    t:eq(retry.run(function() return "done" end, { attempts = math.maxinteger }), "done")
    t:raises(function() retry.run(print, { attempts = 1 << 60 }) end, "out of range")
  end)

  t:test("a seed gives one sequence on both engines", function()
    math.randomseed(42)
    t:deep_eq({ math.random(100), math.random(1 << 40) }, { 50, 114416401740 })
    math.randomseed()
  end)

  return t
end

return function(tinytest)
  local t = tinytest.new({ name = "string library" })

  t:test("floats print as in C", function()
    t:eq(table.concat({ 1.0, -0.0, 0.1, 1e14, 1e-5, 2 ^ 53, 1 / 0, -1 / 0 }, " "),
      "1.0 -0.0 0.1 1e+14 1e-05 9.007199254741e+15 inf -inf")
    t:match(tostring(0 / 0), "^%-?nan$")
  end)

  t:test("format follows printf", function()
    t:eq(("%.0f %.0f %.2f %.1e %g %#g"):format(0.5, 1.5, 1.005, 125, 1e6, 1), "0 2 1.00 1.2e+02 1e+06 1.00000")
    t:eq(("%5d|%-5d|%05d|%+.3d|%#x|%#o|%c"):format(42, 42, -42, 7, 255, 8, 65), "   42|42   |-0042|+007|0xff|010|A")
    t:eq(("%.0f %a %5.2s|"):format(1e22, 1.5, "abc"), "10000000000000000000000 0x1.8p+0    ab|")
    t:raises(function() return ("%d"):format(1.5) end, "number has no integer representation")
  end)

  t:test("%q gives source that reads back", function()
    for _, value in ipairs({ 'a"\\\n\r\0001\200', 0.1, -1 / 0, 7814037167, false }) do
      t:eq(assert(load(("return %q"):format(value)))(), value)
    end
  end)

  t:test("strings are bytes", function()
    t:eq(("\xE4\xFFa"):upper(), "\xE4\xFFA")
    t:eq(("\xC4A"):lower(), "\xC4a")
    t:ok("\2" < "\16" and "z" < "\x80")
    t:eq(({ ["\1\35"] = true })["\18\3"], nil)
  end)

  t:test("patterns", function()
    t:deep_eq({ ("key = f(a(b))"):match("^(%w+)%s*=%s*()%a(%b())$") }, { "key", 7, "(a(b))" })
    t:deep_eq({ ("abc"):gsub("%w*", "<%0>") }, { "<abc>", 1 })
    t:deep_eq({ ("THE (quick) fox"):find("%f[%l]%a+") }, { 6, 10 })
    t:eq(("one two"):gmatch("%a+", 4)(), "two")
    t:raises(function() return ("a"):find("[a") end, "malformed pattern (missing ']')")
  end)

  t:test("a plain search finds a long needle anywhere", function()
    local needle = ("ab"):rep(2048)
    for offset = 250, 260 do
      t:eq((("."):rep(offset) .. needle):find(needle, 1, true), offset + 1)
    end
  end)

  t:test("pack and unpack", function()
    local packed = string.pack(">I5<jzs2d", 7814037167, -7814037167, "a", "bc", 0.1)
    t:deep_eq({ string.unpack(">I5<jzs2d", packed) }, { 7814037167, -7814037167, "a", "bc", 0.1, 28 })
    t:eq(string.unpack("I4", "\255\255\255\255"), 4294967295)
    t:raises(function() return string.pack("i4", 2147483648) end, "integer overflow")
  end)

  t:test("utf8 is strict unless told otherwise", function()
    t:deep_eq({ utf8.len("a\u{D800}") }, { nil, 2 })
    t:eq(utf8.codepoint(utf8.char(0x7FFFFFFF), 1, 1, true), 0x7FFFFFFF)
  end)

  t:test("positions and pack sizes are those of a 64-bit machine", function()
    local far = (1 << 32) + 1
    t:eq(("abc"):sub(far), "")
    t:eq(("abc"):byte(far, 3) or ("abc"):find("a", far) or ("abc"):gmatch(".", far)(), nil)
    t:raises(function() string.unpack("b", "abc", far) end, "out of string")
    t:deep_eq({ string.packsize("l"), string.packsize("LT"), #string.pack("s", "") }, { 8, 16, 8 })
  end)

  return t
end

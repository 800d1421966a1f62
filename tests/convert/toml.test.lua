local convert = require("ward.convert")

local t = require("wardlib.test.tinytest").new({ name = "convert.toml" })

local toml = convert.toml
local DATE = "$__toml_private_datetime"

t:test("plain values, then arrays of tables, then tables", function()
  t:eq(toml.encode({}), "")
  t:eq(toml.encode({ n = 1, s = { k = "v" } }), 'n = 1\n\n[s]\nk = "v"\n')
  t:eq(toml.encode({ a = { b = { c = 1 }, e = {} }, m = { { x = 1, sub = { y = 2 } }, {} }, z = true }),
    "z = true\n\n[[m]]\nx = 1\n\n[m.sub]\ny = 2\n\n[[m]]\n\n[a.b]\nc = 1\n\n[a.e]\n")
  t:eq(toml.encode({ a = {} }), "[a]\n")
end)

t:test("arrays, keys and scalars", function()
  t:eq(toml.encode({ a = { 1, "x", { k = 1 }, {}, convert.array() } }), 'a = [1, "x", { k = 1 }, {}, []]\n')
  t:eq(toml.encode({ ["a.b"] = 1, [""] = 2, ["A-z_9"] = 3, ["é"] = 4 }), '"" = 2\nA-z_9 = 3\n"a.b" = 1\n"é" = 4\n')
  t:eq(toml.encode({ f = { 1.0, math.huge, -math.huge, 0 / 0 } }), "f = [1.0, inf, -inf, nan]\n")
  t:eq(toml.encode({ s = '"\\\n\127' }), 's = "\\"\\\\\\n\\u007f"\n')
end)

t:test("only a table without nulls can be encoded", function()
  for _, value in ipairs({ { 1 }, "x", 1, convert.null, convert.array() }) do
    t:raises(function() toml.encode(value) end, "must be a table with string keys")
  end
  t:raises(function() toml.encode({ a = { b = convert.null } }) end, "TOML has no null at a.b")
end)

t:test("dates keep every digit, and are written bare", function()
  for _, text in ipairs({ "1979-05-27T07:32:00.123456789-07:00", "1979-05-27T07:32:00", "1979-05-27", "07:32:00.5" }) do
    t:deep_eq(toml.decode("d = " .. text), { d = { [DATE] = text } })
    t:eq(toml.encode({ d = { { [DATE] = text } } }), "d = [" .. text .. "]\n")
  end
  t:eq(toml.decode("[[a]]\n[[a]]\n'b'.c = [{ d = 1979-05-27 07:32:00z }]").a[2].b.c[1].d[DATE], "1979-05-27T07:32:00Z")
  t:raises(function() toml.encode({ d = { [DATE] = "1\nx = 2" } }) end, "invalid date")
end)

t:test("decoding gives a table, whatever the line ends", function()
  t:deep_eq(toml.decode(""), {})
  t:deep_eq(toml.decode('s = """\r\na\r\nb"""\r\n'), { s = "a\nb" })
end)

t:test("errors give line and column", function()
  for text, message in pairs({
    ["a = 1\na = 2"] = "line 2, column 1: duplicate key",
    ["a = 1\rb = 2"] = "line 1, column 6: line ends must be LF or CRLF",
    ["a = 1\nb = "] = "line 2, column 5",
    ["a = 9223372036854775808"] = "line 1, column 5: integer out of 64-bit range",
    ["\nd = 2023-02-30"] = "line 2, column 5: invalid date",
  }) do
    t:raises(function() toml.decode(text) end, "TOML parse error at " .. message)
  end
end)

return t

local convert = require("ward.convert")

local t = require("wardlib.test.tinytest").new({ name = "convert.json" })

local json = convert.json

t:test("keys are sorted by their bytes at every level", function()
  t:eq(json.encode({ b = 1, a = {}, B = 2 }), '{"B":2,"a":{},"b":1}')
  t:eq(json.encode({ { ["9"] = 1, ["10"] = 2 } }), '[{"10":2,"9":1}]')
  t:eq(json.encode({ ["😀"] = 1, ["\u{ff21}"] = 2 }), '{"\u{ff21}":2,"😀":1}')
end)

t:test("pretty and indent", function()
  local value = { a = { 1 }, b = {}, c = convert.array() }
  t:eq(json.encode(value, { pretty = true }), '{\n  "a": [\n    1\n  ],\n  "b": {},\n  "c": []\n}')
  t:eq(json.encode({ 1 }, { pretty = true, indent = 255 }), "[\n" .. (" "):rep(255) .. "1\n]")
  t:eq(json.encode({ 1 }, { indent = 4 }), "[1]")
  t:raises(function() json.encode({}, { indent = 0 }) end, "indent must be positive")
  t:raises(function() json.encode({}, { indent = 256 }) end, "at most 255")
  t:raises(function() json.encode({}, { indent = 1.5 }) end, "expected integer")
  t:raises(function() json.encode({}, true) end, "expected table")
end)

t:test("floats", function()
  t:eq(json.encode({ 2.0, -0.0, 0.1, 1e15, 1e16, 1.5e300 }), "[2.0,-0.0,0.1,1000000000000000.0,1e16,1.5e300]")
  t:eq(json.encode({ 1e-5, 9e-6, 0 / 0, math.huge, -math.huge }), "[0.00001,9e-6,null,null,null]")
end)

t:test("escapes", function()
  t:eq(json.encode('"\\\b\f\n\r\t\0\31/é\u{2028}\127'), [["\"\\\b\f\n\r\t\u0000\u001f/é]] .. '\u{2028}\127"')
  t:eq(json.decode([["\ud83d\ude00\u0000\/"]]), "😀\0/")
end)

t:test("decoded numbers keep their kind", function()
  local text = "[1,1.0,1e2,-0,21474836480,9223372036854775807,9223372036854775808,1e-999]"
  t:eq(json.encode(json.decode(text)), "[1,1.0,100.0,-0.0,21474836480,9223372036854775807,9.223372036854776e18,0.0]")
end)

t:test("of duplicate keys the last wins", function()
  t:deep_eq(json.decode('{"a":1,"ab":0,"a":2,"":3}'), { a = 2, ab = 0, [""] = 3 })
end)

t:test("anything but strict JSON is refused, with line and column", function()
  for text, place in pairs({
    [""] = "1 column 1", ["[1,]"] = "1 column 4", ['{"a":1,}'] = "1 column 8", ["1 2"] = "1 column 3",
    ["// c\n1"] = "1 column 1", ["NaN"] = "1 column 1", ['"\\ud800"'] = "1 column 1", ["1e999"] = "1 column 1",
    ["01"] = "1 column 2", ["1."] = "1 column 3", ["-"] = "1 column 2", ["+1"] = "1 column 1", ["1e"] = "1 column 3",
    ['"a\nb"'] = "1 column 3", ['"\\x"'] = "1 column 2", ['"a'] = "1 column 3", ["{a:1}"] = "1 column 2",
    ['{"a" 1}'] = "1 column 6", ["[1"] = "1 column 3", ['[\r\n"😀", tru]'] = "2 column 6", ["\f1"] = "1 column 1",
  }) do
    t:match(t:raises(function() json.decode(text) end), " at line " .. place .. "$")
  end
end)

t:test("lenient takes comments and trailing commas, and nothing else", function()
  local lenient = { lenient = true }
  t:deep_eq(json.decode('// a\n{"u": "//x", /* b */ "l": [1,],} // c', lenient), { u = "//x", l = { 1 } })
  t:raises(function() json.decode("[,]", lenient) end, "expected value")
  t:raises(function() json.decode("1 /* a", lenient) end, "unterminated comment")
end)

return t

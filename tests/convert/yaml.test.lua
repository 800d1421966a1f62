local convert = require("ward.convert")
local support = require("tests.convert.support")

local t = require("wardlib.test.tinytest").new({ name = "convert.yaml" })

local yaml, null = convert.yaml, convert.null

local function decodes(text, expected)
  t:ok(support.same(yaml.decode(text), expected), text)
end

t:test("block style, sorted keys, and lists level with their key", function()
  t:eq(yaml.encode({ k = { "a", 1 } }), "k:\n- a\n- 1\n")
  t:eq(yaml.encode({ b = { { x = 1, y = { 2 } }, { 3, 4 } }, a = { z = {} }, B = convert.array() }),
    "B: []\na:\n  z: {}\nb:\n- x: 1\n  y:\n  - 2\n- - 3\n  - 4\n")
  t:eq(yaml.encode({ [10] = 1, [9] = 2, [true] = 3, ["9"] = 4 }), "true: 3\n9: 2\n10: 1\n'9': 4\n")
  t:eq(yaml.encode(nil), "null\n")
  t:eq(yaml.encode({ 1.0, math.huge, -math.huge, 0 / 0, 1e16 }), "- 1.0\n- .inf\n- -.inf\n- .nan\n- 1.0e+16\n")
end)

t:test("strings are bare when every reader takes them as strings", function()
  for _, text in ipairs({ "a b", "1.2.3", "http://h:80/#x", "-v", "8080:80", "it's", "é", ("long "):rep(50) .. "x" }) do
    t:eq(yaml.encode(text), text .. "\n")
  end
  for _, text in ipairs({
    "", "12", "true", "null", "~", "1e3", "a: b", "a #b", "- a", "*a", " a", "---", "<<",
    "yes", "no", "on", "Off", "y", "N", "0644", "1:30", "1_000", "2001-01-01",
  }) do
    t:eq(yaml.encode({ k = text }), "k: '" .. text .. "'\n")
  end
  t:eq(yaml.encode({ on = "'" }), "'on': ''''\n")
end)

t:test("newlines make a literal block, and control characters double quotes", function()
  t:eq(yaml.encode({ "a\nb\n", "a\nb", " a\n\n" }), "- |\n  a\n  b\n- |-\n  a\n  b\n- |2+\n   a\n\n")
  t:eq(yaml.encode({ "a\27\n", "\t", "\u{85}" }), '- "a\\u001b\\n"\n- "\\t"\n- "\\u0085"\n')
  local long_key = { [("k"):rep(2000)] = { 1 } }
  t:match(yaml.encode(long_key), "^%? k+\n:\n%- 1\n$")
  decodes(yaml.encode(long_key), long_key)
end)

t:test("the core schema", function()
  decodes("[true, True, FALSE, yes, no, on, off, tRUE]", { true, true, false, "yes", "no", "on", "off", "tRUE" })
  decodes("- null\n- ~\n-\n- 'null'", { null, null, null, "null" })
  decodes("[12, +1, -0, 0x1F, -0x1, 0o17, 0b11, 012, 2001-01-01]", { 12, 1, 0, 31, -1, 15, 3, "012", "2001-01-01" })
  decodes("[1.5, 1e3, .5, .inf, -.Inf, .nan, 12e4567]", { 1.5, 1e3, 0.5, math.huge, -math.huge, 0 / 0, "12e4567" })
  decodes("18446744073709551616", 2.0 ^ 64)
  decodes("{1: a, '1': b, 1.5: c, true: d, ~: e}", { "a", ["1"] = "b", [1.5] = "c", [true] = "d", [null] = "e" })
  decodes("[!!str 1, !!int '2', !!float 3, ! 4, !!binary aGk=]", { "1", 2, 3.0, "4", "aGk=" })
  decodes("", null)
  decodes("# nothing\n", null)
end)

t:test("a mapping with the keys 1 and 2 stays a mapping", function()
  local text = "1: a\n2: b\n404: c\nx: d\n"
  t:eq(yaml.encode(yaml.decode(text)), text)
  t:eq(yaml.patch(text, yaml.decode(text)), text)
  t:eq(yaml.encode(convert.array(yaml.decode("1: a"))), "- a\n")
end)

t:test("custom tags become tables, and are written back as tags", function()
  decodes("!t 5", { ["!t"] = 5 })
  local text = "a: !Ref x\nb: !If\n- c\n- !Sub\n  d: 1\n"
  t:eq(yaml.encode(yaml.decode(text)), text)
end)

t:test("aliases are separate copies, and merge keys merge", function()
  local doc = yaml.decode("a: &a {x: [1], y: 1}\nb: &b {y: 2, z: 2}\nc: *a\nd: {z: 3, <<: [*a, *b]}\ne: {'<<': *b}")
  t:ok(doc.a.x ~= doc.c.x)
  t:deep_eq(doc.c, doc.a)
  t:deep_eq(doc.d, { x = { 1 }, y = 1, z = 3 })
  t:deep_eq(doc.e, { ["<<"] = doc.b })
end)

t:test("runaway aliases are refused", function()
  local bomb, chain = { "a0: &a0 [x]" }, { "a0: &a0 [x]" }
  for i = 1, 200 do
    bomb[i + 1] = ("a%d: &a%d [%s]"):format(i, i, ("*a" .. i - 1):rep(9, ","))
    chain[i + 1] = ("a%d: &a%d [*a%d]"):format(i, i, i - 1)
  end
  t:raises(function() yaml.decode(table.concat(bomb, "\n")) end, "aliases expand too far")
  t:raises(function() yaml.decode(table.concat(chain, "\n")) end, "128 levels")
  t:raises(function() yaml.decode("- &a " .. ("x"):rep(100000) .. ("\n- *a"):rep(5000)) end, "aliases expand too far")
  t:eq(#yaml.decode("- &a {x: 1}" .. ("\n- *a"):rep(2000)), 2001)
end)

t:test("a text too large to hold as nodes is refused", function()
  t:raises(function() yaml.decode(("a"):rep(32000001)) end, "over 32000000 characters")
end)

t:test("brackets and quoted strings may be indented as little as libyaml allows", function()
  decodes('a:\n  b: [\n    1,\n  ]\n  c: {\nd: 2\n}\n  e: "x\n  y"\n', { a = { b = { 1 }, c = { d = 2 }, e = "x y" } })
end)

t:test("decode_all gives every document", function()
  t:deep_eq(yaml.decode_all("a: 1\n---\n---\n- 2\n...\n"), { { a = 1 }, null, { 2 } })
  t:eq(convert.json.encode(yaml.decode_all("")), "[]")
  t:raises(function() yaml.decode_all("&a 1\n---\n*a") end, "unknown anchor")
end)

t:test("errors give line and column", function()
  for text, message in pairs({
    ["a: 1\nb: 2\na: 3"] = 'duplicate key "a" at line 3 column 1',
    ["a: 1\n---\nb: 2"] = "more than one document (see yaml.decode_all) at line 3 column 1",
    ["a: b: c"] = "at line 1 column 5",
    ["a: [1, 2\nb: 3"] = "at line 2 column 1",
    ["a: 'b\nc: 1"] = "at line 2 column 5",
    ["a:\n\tb: 1"] = "at line 2",
    ["a: &x [*x]"] = "recursive alias: *x is inside its anchor at line 1 column 8",
    ["<<: 1"] = "only mappings can be merged with << at line 1 column 5",
    ["a: {{ b }}"] = "a key must be a scalar, not a sequence or mapping at line 1 column 5",
    [".nan: 1"] = "a key cannot be NaN at line 1 column 1",
    ["!!int x"] = "invalid value for !!int at line 1 column 1",
    ['"\\ud800"'] = "invalid Unicode escape at line 1 column 1",
  }) do
    t:raises(function() yaml.decode(text) end, message)
  end
end)

return t

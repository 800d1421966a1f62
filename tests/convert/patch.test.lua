local convert = require("ward.convert")
local support = require("tests.convert.support")

local t = require("wardlib.test.tinytest").new({ name = "convert patch" })

local array, null = convert.array, convert.null

-- Each case is the text, Lua statements that edit its value `d`, and the patched text. All are tried with CRLF too.
local function patches(codec, cases)
  local environment = { table = table, array = array, null = null }
  for _, case in ipairs(cases) do
    for _, line_end in ipairs({ "\n", "\r\n" }) do
      local text, expected = case[1]:gsub("\n", line_end), case[3]:gsub("\n", case[1]:find("\n") and line_end or "\n")
      local edit = assert(load("local d = ...; " .. case[2] .. "; return d", "=edit", "t", environment))
      local patched = codec.patch(text, edit(codec.decode(text, { lenient = true })))
      t:eq(patched, expected)
    end
  end
end

t:test("JSON values, members and items", function()
  patches(convert.json, {
    { '{ "b" : 1.50, "a" : "\\u0041" }', "d.c = 2", '{ "b" : 1.50, "a" : "\\u0041", "c" : 2 }' },
    { '{"a":1}', "d.a = {1, {b = 2}}", '{"a":[1,{"b":2}]}' },
    { '{\n\t"a": 1 // one\n}\n', "d.b = {c = 1}", '{\n\t"a": 1, // one\n\t"b": {\n\t\t"c": 1\n\t}\n}\n' },
    { '{\n  "a": 1,\n}', "d.b = 2", '{\n  "a": 1,\n  "b": 2,\n}' },
    { '{\n  "a": 1, // a\n  // about b\n  "b": 2 // b\n}', "d.b = nil", '{\n  "a": 1 // a\n  // about b\n}' },
    { '{\n  "a": 1,\n  "b": 2\n}', "d.a = nil", '{\n  "b": 2\n}' },
    { '{\n  "a": 1\n}', "d.a = nil", "{}" },
    { '{\n    "a": []\n}', "d.a[1] = 1", '{\n    "a": [\n        1\n    ]\n}' },
    { "{\n  // none\n}", "d.a = 1", '{\n  // none\n  "a": 1\n}' },
    { "[1, 2, 3]", "table.remove(d, 1)", "[2, 3]" },
    { "[ 1, 2, 3 ]", "d[3], d[2] = nil", "[ 1 ]" },
    { "[1, 2]", "table.insert(d, 1, 0); table.insert(d, 3, 9)", "[0, 1, 9, 2]" },
    { "[ 1\n, 2\n]", "table.insert(d, 2, 9)", "[ 1, 9\n, 2\n]" },
    { '{"a":1,"a":2,"b":1,"b":2}', "d.a, d.b = 3", '{"a":1,"a":3}' },
    { "/* c */ 1 ", "d = 1.0", "/* c */ 1.0 " },
  })
end)

t:test("JSON is written afresh only for an explicit layout", function()
  t:eq(convert.json.patch('\u{feff}// c\r\n{"a":1}', { a = 1 }, { pretty = true }), '\u{feff}{\r\n  "a": 1\r\n}\r\n')
  t:eq(convert.json.patch("[ 1 ]", { 1 }, { pretty = false, eof_newline = false }), "[1]")
end)

t:test("YAML scalars keep their comment, spacing and style", function()
  patches(convert.yaml, {
    { "a:   1   # c\nb: 2", "d.a, d.b = 5, 'no'", "a:   5   # c\nb: 'no'" },
    { "a: 'x'\nb: \"x\"\nc: 0x1F\n", "d.a, d.b, d.c = 'p', 'q', 255", "a: 'p'\nb: \"q\"\nc: 0xFF\n" },
    { "a: # c\nb: !!str 1\n", "d.a, d.b = 1, 2", "a: 1 # c\nb: 2\n" },
    { "a: !Ref x\nb: !Ref y\n", "d.a['!Ref'], d.b = 'z', 1", "a: !Ref z\nb: 1\n" },
    { "a: | # c\n    x\n    y\n\nb: 1\n", "d.a = 'x\\nz\\n'", "a: | # c\n    x\n    z\n\nb: 1\n" },
    { "a: >-\n  x\n  y\n", "d.a = 'p q\\nr'", "a: >-\n  p q\n\n  r\n" },
    { "a: 1 # c\n", "d.a = 'x\\ny\\n'", "a: | # c\n  x\n  y\n" },
    { "a: 1\n    # deep\n", "d.a = 'x\\ny\\n'", 'a: "x\\ny\\n"\n    # deep\n' },
    { "a: |+\n  x\nb: 1\n\nc: 1\n", "d.b = nil", "a: |+\n  x\nc: 1\n" },
  })
end)

t:test("YAML block collections", function()
  patches(convert.yaml, {
    { "a:\n    b: 1 # c\n\n# d\ne: 1\n", "d.a.z = {y = 1}", "a:\n    b: 1 # c\n    z:\n        y: 1\n\n# d\ne: 1\n" },
    { "a:\n  - 1\n", "d.a[2], d.b = 2, {3}", "a:\n  - 1\n  - 2\nb:\n  - 3\n" },
    { "- a # 1\n- b # 2\n- c # 3\n", "table.remove(d, 2); table.insert(d, 1, 'z')", "- z\n- a # 1\n- c # 3\n" },
    { "- k: 1 # 1\n  v: 1\n- k: 2 # 2\n  v: 2\n", "table.remove(d, 1); d[1].v = 3", "- k: 2 # 2\n  v: 3\n" },
    { "- a: 1\n  b: 2\n", "d[1].a = nil", "- b: 2\n" },
    { "- a: 1\n  # b\n  b: 2\n", "d[1].a = nil", "-\n  # b\n  b: 2\n" },
    { "- a: 1\n- a: 2\n", "d[1], d[2] = {b = 1, c = 2}, {}", "- b: 1\n  c: 2\n- {}\n" },
    { "a: # c\n- 1\nb:\n  x: 1\n", "d.a[1], d.b.x = nil", "a: [] # c\nb: {}\n" },
    { "a: # c\n  x: 1\nb: 1 # d\n", "d.a, d.b = 1, {x = 1}", "a: 1 # c\nb: # d\n  x: 1\n" },
    { "# c\n---\n", "d = {a = 1}", "# c\n---\na: 1\n" },
    { "", "d = {a = 1}", "a: 1\n" },
    { "a: 1", "d.b = 2", "a: 1\nb: 2\n" },
  })
end)

t:test("YAML flow collections", function()
  patches(convert.yaml, {
    { "a: [1, 2] # c\n", "d.a[3] = 'x, y'", "a: [1, 2, 'x, y'] # c\n" },
    { "a: { x: 1, y: 2 }\n", "d.a.x, d.a.z = nil, {1}", "a: { y: 2, z: [1] }\n" },
    { "a: [\n  1, # one\n]\n", "d.a[2] = 2", "a: [\n  1, # one\n  2,\n]\n" },
    { "a: []\nb: {}\n", "d.a[1], d.b.x = 1, 1", "a: [1]\nb:\n  x: 1\n" },
    { '{"a":"b", c}\n', "d.a, d.c = 1, 2", '{"a": 1, c: 2}\n' },
  })
end)

t:test("YAML aliases and merges stay while they still mean the right thing", function()
  local merging = "a: &a\n  x: 1\n  y: 1\nb:\n  <<: *a\n  z: 1\n"
  patches(convert.yaml, {
    { "a: &v 1\nb: *v\n", "d.a, d.b = 2, 2", "a: &v 2\nb: *v\n" },
    { "a: &v 1\nb: *v\n", "d.a = 2", "a: &v 2\nb: 1\n" },
    { "a: &v [1]\nb: *v # c\n", "d.a = nil", "b: # c\n- 1\n" },
    { merging, "d.b.x = 2", merging .. "  x: 2\n" },
    { merging, "d.a.x, d.b.x = 2, 2", (merging:gsub("x: 1", "x: 2")) },
    { merging, "d.a.x = 2", merging:gsub("x: 1", "x: 2") .. "  x: 1\n" },
    { merging, "d.b.x = nil", "a: &a\n  x: 1\n  y: 1\nb:\n  z: 1\n  y: 1\n" },
  })
end)

t:test("TOML values keep their comment, spacing and style", function()
  patches(convert.toml, {
    { "a   = 1_000 # c\nb = 1e3\n", "d.a = 2", "a   = 2 # c\nb = 1e3\n" },
    { "a = 'x'\nb = 'x'\nm = 0o644\n", [[d.a, d.b, d.m = 'C:\\', "'", 384]], "a = 'C:\\'\nb = \"'\"\nm = 0o600\n" },
    { 'a = """\nx\n"y"\n"""\n', "d.a = d.a .. 'z\\n'", 'a = """\nx\n"y"\nz\n"""\n' },
    { "d = 1979-05-27 07:32:00z\nx = 1\n", "d.x = {k = 1}", "d = 1979-05-27 07:32:00z\nx = { k = 1 }\n" },
    { "a = [\n  'x', # 1\n  'y', # 2\n]\n", "d.a = {'y', 'z', 'w'}", "a = [\n  'y', # 2\n  'z',\n  'w',\n]\n" },
    { "t = { a.b = 1, c = 2 }\n", "d.t.a.z, d.t.c = 3", "t = { a.b = 1, a.z = 3 }\n" },
  })
end)

t:test("TOML tables", function()
  local members = "[[m]] # 1\nk = 1\n[m.s]\nx = 1\n\n[[m]] # 2\nk = 2\n\n[z]\n"
  patches(convert.toml, {
    { "[a]\n  x=1\n\n# b\n[b]\n", "d.a.y, d.b.y = 2, 3", "[a]\n  x=1\n  y=2\n\n# b\n[b]\ny=3\n" },
    { "# top\n\n# a\n[a]\n", "d.k = 1", "# top\n\nk = 1\n\n# a\n[a]\n" },
    { "[a]\nx = 1\n\n[b]\n", "d.a.s, d.c = {y = 1}, {}", "[a]\nx = 1\n\n[a.s]\ny = 1\n\n[b]\n\n[c]\n" },
    { "[a.b]\nx = 1\n", "d.a.k = 1", "[a]\nk = 1\n\n[a.b]\nx = 1\n" },
    { "a.b = 1\nz = 1\n", "d.a.c = 2", "a.b = 1\na.c = 2\nz = 1\n" },
    { "k = 1\n\n[a]\nx = 1\n\n[a.b]\n\n[c]\n", "d.a = nil", "k = 1\n\n[c]\n" },
    { "[a]\nx = 1 # c\n", "d.a.x = nil", "[a]\n" },
    { "[a]\nx = 1\n", "d.a = 5", "a = 5\n\n" },
    { members, "d.m[3] = {k = 3}", (members:gsub("%[z", "[[m]]\nk = 3\n\n[z")) },
    { members, "table.remove(d.m, 1)", "[[m]] # 2\nk = 2\n\n[z]\n" },
    { members, "table.insert(d.m, 1, {k = 0})", "[[m]]\nk = 0\n\n" .. members },
    { "", "d.a, d.t = 1, {b = 2}", "a = 1\n\n[t]\nb = 2\n" },
  })
end)

t:test("INI keeps letter case, separators and comments", function()
  patches(convert.ini, {
    { "[Main]\nPort : 80 ; c\nOn=true\n", "d.main.port, d.main.on = 81, true", "[Main]\nPort : 81 ; c\nOn=true\n" },
    { "[S]\n\tA = 1\n\n; t\n[T]\n", "d.s.NewKey, d.s.A = 'x', 2", "[S]\n\tA = 2\n\tNewKey = x\n\n; t\n[T]\n" },
    { "[s]\na = 1\n", "d.U, d[''] = {k = 1}, {top = 1}", "top = 1\n\n[s]\na = 1\n\n[U]\nk = 1\n" },
    { "a = red\nb = ; c\nc=;d\n", "d[''] = {a = '#fff', b = 1, c = 2}", "a =#fff\nb = 1 ; c\nc=2\n" },
  })
end)

t:test("a value that would read back as another is refused", function()
  t:raises(function() convert.ini.patch("[s]\nk=1\n", { s = { k = "a ;b" } }) end, "value at s.k would not read back")
  t:raises(function() convert.json.patch('{"a":[1]}', { a = { 0 / 0 } }) end, "value at a[1] would not read back")
  t:raises(function() convert.toml.patch("a = 1", { a = null }) end, "TOML has no null at a")
  t:raises(function() convert.yaml.patch("1\n---\n2", 3) end, "more than one document")
end)

t:test("items of a long list keep their comments when others come and go", function()
  local lines = {}
  for i = 1, 1000 do
    lines[i] = ("- %d # c%d\n"):format(i, i)
  end
  local text = table.concat(lines)
  local list = convert.yaml.decode(text)
  list[500], lines[500] = 0, "- 0 # c500\n"
  for _, items in ipairs({ list, lines }) do
    table.remove(items, 990)
    table.remove(items, 3)
  end
  table.insert(list, 700, "x")
  table.insert(lines, 700, "- x\n")
  t:eq(convert.yaml.patch(text, list), table.concat(lines))
end)

-- The random edits leave the keys `pinN` alone, so lines with that word may only gain or lose JSON's comma.
local COMMENTED = {
  json = [[
// head
{
  "pin1" : 1.50, // c
  "a": { "x": 1, "y": [1, 2] }, /* c */
  "pin2": "\u0041",

  "list": [
    { "k": 1 }, // c
    [],
  ],
  "pin3": [ 1,2 ],
  "empty": {}
}
]],
  yaml = [[
# head
pin1:   0x10   # c
base: &base
    x: 1 # c
    text: |
        one
          two

pin2: "double"
use:
    <<: *base
    flow: {a: [1, 2], b: *base}
list:
  - a: 1
    # c
    b:
  - - 'x'
pin3: [ 1,2 ]
]],
  toml = [=[
# head
pin1   = 0x10 # c
a.b = 1
list = [
  1, # c
  { x.y = 'z' },
]

[pin2] # c
"q" = 1e3 # pin

[t.sub]
s = """
text"""

[[m]]
k = 1
[m.inner]
[[m]]

[pin3]
d = 1979-05-27 07:32:00z # pin
]=],
  ini = [[
; head
top = 1

[Pin1] ; c
Key : 1 ; pin

[One]
A = 1 ; c
empty =
[PIN2]
  x=1 ; pin
[two]
a = 2
[Pin3]
]],
}

local function pinned_lines(text)
  local lines = {}
  for line in text:gmatch("[^\n]+") do
    lines[#lines + 1] = (line:lower():find("pin") or line:find("head$")) and line:gsub(",$", "") or nil
  end
  return table.concat(lines, "\n")
end

for _, format in ipairs({ "json", "yaml", "toml", "ini" }) do
  t:test(format .. ": random edits decode to the edited value and leave other lines the same bytes", function()
    local codec, random, text = convert[format], support.random(9, format), nil
    for round = 0, 199 do
      -- Patches pile up for a while, so that they meet each other's output too.
      text = round % 4 == 0 and COMMENTED[format] or text
      local value = codec.decode(text, { lenient = true })
      local pins = { value.pin1, value.pin2, value.pin3 }
      value.pin1, value.pin2, value.pin3 = nil, nil, nil
      for _ = 1, random:upto(3) do
        random:edit(value)
      end
      value.pin1, value.pin2, value.pin3 = table.unpack(pins)
      if format == "ini" and next(value[""] or {}) == nil then
        value[""] = nil
      end
      text = codec.patch(text, value)
      t:ok(support.same(codec.decode(text, { lenient = true }), value), text)
      t:eq(pinned_lines(text), pinned_lines(COMMENTED[format]))
    end
  end)
end

return t

local edits = require("tests.convert.edits")
local ini = require("ward.convert.ini")

local t = require("wardlib.test.tinytest").new({ name = "convert.ini" })

t:test("sorted, lower-case names, with the unnamed section first", function()
  t:eq(ini.encode({}), "")
  t:eq(ini.encode({ Z = { B = "X y", a = true, [1] = 2.0 }, [""] = { top = 0.5 }, empty = {}, [7] = { k = -1 } }),
    "top=0.5\n[7]\nk=-1\n[z]\n1=2\na=true\nb=X y\n")
  t:eq(ini.encode({ [""] = { big = 1.5e21, small = -1.5e-7 } }), "big=1500000000000000000000\nsmall=-0.00000015\n")
  t:eq(ini.encode({ s = { port = 1, Port = 2 }, S = { x = 3 } }), "[s]\nport=2\nx=3\n")
end)

t:test("what INI cannot hold is refused", function()
  for message, value in pairs({
    ["ini.encode expects a table"] = "x",
    ["ini section must be a table"] = { k = 1 },
    ["ini values must be boolean, number, or string, got table at s.k"] = { s = { k = {} } },
    ["ini values cannot contain a newline at s.k"] = { s = { k = "a\nb=c" } },
    ['ini names cannot contain a newline, got "a\\rb" at s'] = { s = { ["a\rb"] = 1 } },
    ['ini names cannot contain a newline, got "a\\n"'] = { ["a\n"] = { k = 1 } },
    ['"a=b" cannot be an ini key'] = { s = { ["a=b"] = 1 } },
    ['"[a]" cannot be an ini key'] = { s = { ["[a]"] = 1 } },
    ['"" cannot be an ini key'] = { s = { [""] = 1 } },
  }) do
    t:raises(function() ini.encode(value) end, message)
  end
end)

t:test("values are trimmed strings, after the first separator", function()
  t:deep_eq(ini.decode(""), {})
  t:deep_eq(ini.decode('Top = 80\r\n  [ My Section ]\r\n\tURL: a=b:c \r\nq = "A\\n"\r\nbare\r\nempty =\r\n'), {
    [""] = { top = "80" },
    ["my section"] = { url = "a=b:c", q = '"A\\n"', bare = "", empty = "" },
  })
end)

t:test("inside a value, a comment starts only after white space", function()
  t:deep_eq(ini.decode("; a\n# b\n[s] ; c]\nc=a#b;d\ne=#fff\nf=x ;y\ng=x\t#y\nh= ;y\ni;j=k"), {
    s = { c = "a#b;d", e = "#fff", f = "x", g = "x", h = "", i = "" },
  })
end)

t:test("repeated sections merge, and the last key wins", function()
  t:deep_eq(ini.decode("[a]\nx=1\ny=1\n[default]\n[A]\nX=2"), { a = { x = "2", y = "1" }, default = {} })
end)

t:test("errors give line and column", function()
  t:match(t:raises(function() ini.decode("a=1\n [s") end, "no closing bracket"), "line 2 column 2$")
  t:raises(function() ini.decode("[s]\n= 1") end, "Key cannot be empty at line 2 column 1")
  t:raises(function() ini.decode("a=\0") end, "NUL")
end)

t:test("quotes protect # and ;, and an apostrophe protects nothing", function()
  local text = "a = \"x #1\" ; c\nb = say 'x ;y'\nc = it's ; isn't\nd = \"\\\" #\"\ne = \"C:\\\" ; \"f\""
  t:deep_eq(ini.decode(text)[""], {
    a = '"x #1"', b = "say 'x ;y'", c = "it's", d = '"\\" #"', e = '"C:\\"',
  })
end)

t:test("a key may hold a colon, unless the file separates with colons", function()
  t:deep_eq(ini.decode("fruit:a = 1\nfruit:b=2\nidmap * : c = 3\nd =\n  http://x")[""], {
    ["fruit:a"] = "1", ["fruit:b"] = "2", ["idmap * : c"] = "3", d = "", http = "//x",
  })
  t:deep_eq(ini.decode("a:x=1\nb:2")[""], { a = "x=1", b = "2" })
  t:deep_eq(ini.decode("a:1 ; b=2")[""], { a = "1" })
end)

t:test("strict encoding refuses what would not read back", function()
  for _, section in ipairs({ { k = "abc #1" }, { k = " a" }, { ["k;"] = 1 }, { "item", k = 1 } }) do
    t:raises(function() ini.encode({ s = section }, { strict = true }) end, " at s")
  end
  t:eq(ini.encode({ s = { k = '"a #1"', ["a:b"] = "#c" } }, { strict = true }), '[s]\na:b=#c\nk="a #1"\n')
end)

t:test("edits take continuation lines along, and a new key never becomes one", function()
  local aws = "[d]\nr = 1\ns3 =\n  style = path\n  size = 2\n"
  edits.give(t, ini, {
    { aws, "d.d.s3 = nil", "[d]\nr = 1\n" },
    { aws, "d.d.s3 = 'x'", "[d]\nr = 1\ns3 = x\n" },
    { aws, "d.d.style, d.d.n = 'v', 3", "[d]\nr = 1\ns3 =\n  style = v\n  size = 2\nn = 3\n" },
    { "[d]\nr = 1\ns3 =\n  r = 2\n", "d.d.s3 = nil", "[d]\nr = 1\n" },
    { "[e]\nd = one\n  two>=2\n  three\n", "d.e.d = 'x'", "[e]\nd = x\n" },
    { "[S]\nE=a \\\n  --p=80 \\\nq=1\nU=u\n", "d.s.E = 'b'", "[S]\nE=b\nU=u\n" },
    { "[s]\na=1\nb=x \\\n", "d.s.c = 2", "[s]\na=1\nc=2\nb=x \\\n" },
    { "[s]\na=C:\\d\\\nb=1\n  c=2\n", "d.s.a, d.s.b, d.s.n = 0, nil, 3", "[s]\na=0\n  c=2\nn=3\n" },
  })
end)

t:test("with lenient, any spelling reaches a name", function()
  edits.give(t, ini, {
    { "[Service]\nUser=a\nGroup=b\n", "d.Service.User = nil", "[Service]\nGroup=b\n" },
    { "[S]\na=1\n[T]\n", "d.S, d.T = {b = 2}, nil", "[S]\na=1\nb=2\n" },
  })
end)

t:test("an edit to what is repeated, or is not key=value, is refused, and others are made", function()
  local text = '[b "F"]\nr=1\n[b "f"]\nr=2\n[s]\nk=1\nk=2\nbare\nx=1\n'
  edits.raise(t, ini, {
    { text, [[d['b "f"'] = nil]], 'line 3 repeats the section [b "f"]' },
    { text, [[d['b "f"'].n = 1]], '{ format = "gitconfig" }' },
    { text, "d.s.k = 3", 'line 7 repeats the key "k"' },
    { text, "d.s.k = nil", '{ format = "systemd" }' },
    { text, "d.s.bare = 1", "line 8 is not key=value" },
    { "Port 22\nUsePAM yes\n", "d[''].Banner = 'x'", '{ format = "ssh" }' },
    { "a=1\nb=2\nPort 22\n", "d[''].Port = 1", "line 3 is not key=value" },
    { "e=a \\\n --p=1\n", "d['']['--p'] = nil", 'line 2 continues the value of "e"' },
    { "s3 =\n  a = 1\n", "d[''].s3, d[''].a = nil, 2", 'line 2 continues the value of "s3"' },
    { "[s]\na=1\n", "table.insert(d.s, 'x')", "both array items and other keys at s" },
  })
  edits.give(t, ini, { { text, "d.s.x = 2", (text:gsub("x=1", "x=2")) } })
end)

return t

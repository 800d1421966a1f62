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

return t

local t = require("wardlib.test.tinytest").new({ name = "tinytest assertions" })

-- Plain `assert` judges here, since the assertions are what is on trial.
local function fails(expected, method, ...)
  local args = table.pack(...)
  local ok, message = pcall(function()
    t[method](t, table.unpack(args, 1, args.n))
  end)
  assert(not ok, method .. " passed")
  assert(message:match("assertions%.test%.lua:7: (.*)") == expected, message)
end

local function passes(method, ...)
  assert(select("#", t[method](t, ...)) == 0)
end

t:test("ok, truthy and falsy follow Lua's truth", function()
  passes("ok", 0)
  passes("truthy", "")
  passes("falsy", nil)
  passes("falsy", false)
  fails("assertion failed", "ok", nil)
  fails("expected truthy", "truthy", false)
  fails("expected falsy", "falsy", 0)
end)

t:test("a message replaces the default text", function()
  fails("mine", "ok", false, "mine")
  fails("mine", "eq", 1, 2, "mine")
  fails("mine", "deep_eq", {}, { 1 }, "mine")
  fails("mine", "match", "a", "b", "mine")
  fails("mine", "assert_contains", "a", "b", "mine")
end)

t:test("eq adds what printing would hide", function()
  passes("eq", 1, 1.0)
  fails("expected: 1 == 2", "eq", 1, 2)
  fails("expected: a == nil", "eq", "a", nil)
  fails('expected: 1 == 1 ("1" ~= 1)', "eq", "1", 1)
  fails('expected: a\n == a ("a\\n" ~= "a")', "eq", "a\n", "a")
  fails("expected: 0.3 == 0.3 (0.30000000000000004 ~= 0.29999999999999999)", "eq", 0.1 + 0.2, 0.3)
  local _, long = pcall(t.eq, t, ("x"):rep(200) .. "a", ("x"):rep(200) .. "b")
  assert(long:find("from byte 201 of 201 and 201", 1, true), long)
  local _, tables = pcall(t.eq, t, {}, {})
  assert(tables:find("deep_eq", 1, true), tables)
end)

t:test("deep_eq compares content alone", function()
  local shared, key = {}, {}
  passes("deep_eq", { shared, shared }, { {}, {} })
  passes("deep_eq", setmetatable({ a = 1 }, { __index = { b = 2 } }), { a = 1 })
  passes("deep_eq", { [key] = { 1 } }, { [key] = { 1 } })
  assert(not pcall(t.deep_eq, t, { [{}] = 1 }, { [{}] = 1 }))
  assert(not pcall(t.deep_eq, t, { shared, shared }, { {}, { 1 } }))
end)

t:test("deep_eq names the first differing key", function()
  fails("expected deep equality: 1 ~= {}", "deep_eq", 1, {})
  fails('expected deep equality: at a[2].b: "x" ~= { 1, z = {} }', "deep_eq", { a = { 1, { b = "x" } }, c = 1 },
    { a = { 1, { b = { 1, z = {} } } }, c = 2 })
  fails('expected deep equality: at ["a b"]: nil ~= false', "deep_eq", {}, { ["a b"] = false })
  fails('expected deep equality: at [1]: "\\xFF" ~= "é"', "deep_eq", { "\xFF" }, { "é" })
end)

t:test("deep_eq survives cycles and depth", function()
  local a, b = { n = 1 }, { n = 1 }
  a.next, b.next = a, { n = 1, next = b }
  passes("deep_eq", a, b)
  b.next.n = 2
  fails("expected deep equality: at next.n: 1 ~= 2", "deep_eq", a, b)
  a, b = {}, {}
  for _ = 1, 2000 do
    a, b = { a }, { b }
  end
  passes("deep_eq", a, b)
end)

t:test("match looks for a Lua pattern", function()
  passes("match", "abc 12", "%d+")
  fails("expected match: ^b in: abc", "match", "abc", "^b")
  fails("match: first argument must be string", "match", 1, "1")
  fails("match: pattern must be string", "match", "1", 1)
end)

t:test("contains answers and assert_contains asserts", function()
  assert(t:contains("a.c", ".") == true and t:contains("abc", ".") == false)
  assert(t:contains({ k = 2 }, 2) == true and t:contains({ 1 }, 2) == false)
  fails("contains: first argument must be string or table", "contains", 1, 1)
  passes("assert_contains", "a%c", "%")
  passes("assert_contains", { k = false }, false)
  fails('expected to find "." in: abc', "assert_contains", "abc", ".")
  fails("expected to find 3 in: { 1, 2 }", "assert_contains", { 1, 2 }, 3)
  fails("assert_contains: first argument must be string or table, got nil", "assert_contains", nil, "x")
  fails("assert_contains: a string can contain only text, got nil", "assert_contains", "x", nil)
end)

t:test("raises returns the error it expected", function()
  local thrown = {}
  assert(t:raises(function() error(thrown) end) == thrown)
  assert(t:raises(function() error("50% off", 0) end, "0% o") == "50% off")
  fails("expected an error, but none was raised", "raises", function() end)
  fails('expected an error containing "b", got: a', "raises", function() error("a", 0) end, "b")
  fails("raises: first argument must be function, got nil", "raises", nil)
end)

return t

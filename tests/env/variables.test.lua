local async, env = require("ward.async"), require("ward.env")

local t, case = require("tests.fs.suite")("env")
local fs = require("ward.fs")

local function test(title, body)
  case(title, function(directory)
    local ok, problem = pcall(body, directory)
    env.clear()
    assert(ok, problem)
  end)
end

test("the overlay gives and hides values until it is cleared", function()
  local path = env.get("PATH")
  t:deep_eq({ env.set("A", ""), env.set(1, 2.5), env.unset("PATH"), env.unset("NEVER") }, { true, true, true, true })
  t:deep_eq({ env.get("A", "x"), env.get("1"), env.get("PATH", 5), env.get("", "d") }, { "", "2.5", "5", "d" })
  t:deep_eq({ env.is_exists("A"), env.is_exists("PATH"), env.is_exists("") }, { true, false, false })
  env.list().A = "edited"
  t:deep_eq({ env.list().A, env.list().PATH }, { "" })
  t:eq(select("#", env.clear()), 0)
  t:deep_eq({ env.get("PATH"), env.list().PATH, env.get("A") }, { path, path })
end)

test("invalid text gives false, and other types raise", function()
  for _, key in ipairs({ "", "a=b", "a\0" }) do
    t:deep_eq({ env.set(key, "v"), env.unset(key), env.export(key, "v"), env.get(key) }, { false, false, false })
  end
  t:deep_eq({ env.set("A", "\0"), env.set("A", { "\0" }), env.export("A", "\0"), env.get("A") },
    { false, false, false })
  t:raises(function() env.set("A") end, "expected string")
  t:raises(function() env.set("A", true) end, "expected string")
  t:raises(function() env.set("A", { k = "v" }) end, "expected array of strings")
  t:raises(function() env.get("A", {}) end, "expected string")
  t:raises(function() env.set("A", "v", { scope = "locl" }) end, '"locl"')
  t:raises(function() env.with({ ["a=b"] = "v" }, print) end, "invalid variable")
end)

test("a scope has its own locals and parameters", function()
  env.set("A", "outer")
  local results = table.pack(env.scope(function(...)
    env.set("A", "inner", { scope = "local" })
    env.set("B", "global")
    env.scope(function() env.set("A", "assigned") end)
    t:deep_eq(env.list("local"), { A = "assigned" })
    t:deep_eq(env.with({}, env.params), { "x", "2" })
    env.set_params({ "y" })
    t:deep_eq(env.params(), { "y" })
    t:ok(env.unset("A", "local"))
    t:deep_eq({ env.get("A"), env.var("A", "local") }, { "outer" })
    return nil, ...
  end, "x", 2))
  t:deep_eq(results, { n = 3, nil, "x", 2 })
  t:deep_eq({ env.get("A"), env.get("B") }, { "outer", "global" })
end)

test("with is temporary, unless a wider assignment moves the variable out", function()
  env.set("HIDDEN", "h")
  env.set("QUIET", "q", { export = false })
  t:raises(function()
    env.with({ A = 1, KEPT = "k", HIDDEN = false, QUIET = "loud" }, function()
      t:deep_eq(env.list("volatile"), { A = "1", KEPT = "k", QUIET = "loud" })
      t:eq(env.get("HIDDEN"), nil)
      t:ok(env.var("QUIET").exported)
      env.set("KEPT", "k2", { scope = "volatile", export = false })
      env.set("KEPT", "k3")
      t:eq(env.var("KEPT", "volatile"), nil)
      error("boom")
    end)
  end, "boom")
  t:deep_eq({ env.get("HIDDEN"), env.get("QUIET"), env.get("A") }, { "h", "q" })
  t:deep_eq(env.var("KEPT"), { value = "k3", exported = false, readonly = false })
  t:raises(function() env.set("A", "v", { scope = "volatile" }) end, "not volatile")
end)

test("a read-only variable resists every change", function()
  env.scope(function()
    t:ok(env.set("RO", { "a", "b" }, { scope = "local", readonly = true }))
    local refused = { false, "readonly" }
    t:deep_eq({ env.set("RO", "x") }, refused)
    t:deep_eq({ env.unset("RO") }, refused)
    t:deep_eq({ env.export("RO") }, refused)
    t:deep_eq({ env.scope(function() return env.set("RO", "x", { scope = "local" }) end) }, refused)
    t:raises(function() env.with({ RO = false }, print) end, "RO is a readonly")
    env.set("IMPORTED", "old", { export = false })
    env.import({ RO = "x", IMPORTED = "new" })
    t:deep_eq(env.var("IMPORTED"), { value = "new", exported = true, readonly = false })
    env.clear()
    t:deep_eq(env.var("RO"), { value = { "a", "b" }, exported = true, readonly = true })
    t:eq(env.get("RO"), "a:b")
  end)
end)

test("guards close newest first, and once", function()
  local outer, inner = env.push_context(), env.push_context("volatile")
  env.set("A", "v", { scope = "volatile" })
  t:raises(function() outer:pop() end, "out of order")
  t:eq(env.get("A"), "v")
  inner:pop()
  inner:pop()
  outer:pop()
  t:eq(env.get("A"), nil)
  t:raises(function() env.push_context("local") end, '"regular" or "volatile"')
end)

test("a guard is a to-be-closed value", function()
  if _VERSION ~= "Lua 5.4" then t:skip("needs Lua 5.4") end
  t:raises(load([[
    local env = require("ward.env")
    do
      local _ <close> = env.push_context()
      env.set("A", "first", { scope = "local" })
    end
    local _ <close> = env.push_context()
    env.set("A", env.get("A", "second"), { scope = "local" })
    env.push_context()
    error(env.get("A"))]]), "second")
  t:eq(env.get("A"), nil)
end)

test("a task gets a copy of the open contexts and shares the base", function()
  env.scope(function()
    env.set("MINE", "parent", { scope = "local" })
    local task = async.spawn(function()
      local seen = env.get("MINE")
      env.set("MINE", "child")
      env.set("SHARED", "child")
      return seen
    end)
    t:deep_eq({ task:wait(), env.get("MINE"), env.get("SHARED") }, { "parent", "parent", "child" })
  end)
end)

test("expand", function()
  local vars = { A = "a", EMPTY = "", N = 5, REF = "$A", LIST = { "x", "y" } }
  local cases = {
    ["$A/${A}b $N $LIST"] = "a/ab 5 x:y",
    ["$$A $ $1 $(id) 5$ %A% }\255"] = "$A $ $1 $(id) 5$ %A% }\255",
    ["$REF[$EMPTY]"] = "$A[]",
    ["${NONE:-d} ${EMPTY:-d} ${A:-$NONE} ${NONE:-} ${A:?no}"] = "d d a  a",
    ["${NONE:-${EMPTY:-$A}/b}"] = "a/b",
  }
  for text, expected in pairs(cases) do
    t:eq(env.expand(text, vars), expected)
  end
  local errors = {
    ["$PATH"] = "PATH is not set",
    ["${EMPTY:?give $A}"] = "EMPTY: give a",
    ["ab ${A"] = "unclosed ${ at position 4",
    ["${A:-${A}"] = "unclosed ${ at position 1",
    ["${A%b}"] = "bad substitution",
    ["${}"] = "bad substitution",
    [("${N:-"):rep(5000) .. "}"] = "nested",
  }
  for text, fragment in pairs(errors) do
    t:raises(function() env.expand(text, vars) end, fragment)
  end
  t:eq(env.with({ A = "set" }, env.expand, "$A"), "set")
end)

test("which", function(directory)
  t:make("one/tool", "two/tool", "one/dir/", "two/link -> tool")
  fs.chmod("two/tool", tonumber("700", 8))
  env.set("PATH", directory .. "/one::two:/none")
  t:deep_eq({ env.which("tool"), env.which("link"), env.which("dir"), (env.which("")) }, { "two/tool", "two/link" })
  t:eq(env.which("./two/tool"), directory .. "/./two/tool")
  t:eq(env.which(directory .. "/two//tool"), directory .. "/two//tool")
  t:deep_eq({ env.is_in_path("tool"), env.is_in_path("one/tool") }, { true, false })
  env.unset("PATH")
  t:eq(env.which("sh"), nil)
end)

return t

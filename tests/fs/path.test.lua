local fs = require("ward.fs")
local path = require("ward.fs.path")

local t, case = require("tests.fs.suite")("fs.path")

t:test("the pieces of a path", function()
  local rows = {
    { "a/b.txt", "a", "b.txt", "txt", "b", { "a", "b.txt" } },
    { "a", "", "a", nil, "a", { "a" } },
    { "a/", "", "a", nil, "a", { "a" } },
    { "a/.", "", "a", nil, "a", { "a" } },
    { "a/b/", "a", "b", nil, "b", { "a", "b" } },
    { "a//b", "a", "b", nil, "b", { "a", "b" } },
    { "a/./b", "a", "b", nil, "b", { "a", "b" } },
    { "a//b/c", "a//b", "c", nil, "c", { "a", "b", "c" } },
    { "/a", "/", "a", nil, "a", { "/", "a" } },
    { "//a", "/", "a", nil, "a", { "/", "a" } },
    { "/./a/", "/", "a", nil, "a", { "/", "a" } },
    { "./a", ".", "a", nil, "a", { ".", "a" } },
    { "/", ".", "", nil, nil, { "/" } },
    { "", ".", "", nil, nil, {} },
    { ".", "", "", nil, nil, { "." } },
    { "./", "", "", nil, nil, { "." } },
    { "..", "", "", nil, nil, { ".." } },
    { "a/..", "a", "", nil, nil, { "a", ".." } },
    { "x.tar.gz", "", "x.tar.gz", "gz", "x.tar", { "x.tar.gz" } },
    { ".rc", "", ".rc", nil, ".rc", { ".rc" } },
    { "a.", "", "a.", "", "a", { "a." } },
  }
  for _, row in ipairs(rows) do
    local p = path.new(row[1])
    t:deep_eq({ p:as_string(), p:dirname(), p:basename(), p:extname(), p:stem(), p:parts() }, row)
    t:deep_eq({ fs.dirname(row[1]), fs.basename(p) }, { row[2], row[3] })
    t:deep_eq({ p:split() }, { row[2], row[3] })
  end
end)

t:test("join adds only missing separators, and an absolute part starts afresh", function()
  t:deep_eq(
    { fs.join("a"), fs.join("a/", "b"), fs.join("a", "/b"), fs.join("a", "..", "b"), fs.join("a", "") },
    { "a", "a/b", "/b", "a/../b", "a/" }
  )
  t:eq(fs.join("", path.new("b")), "b")
  t:eq(tostring(path.join("a", path.new("b"), "ignored")), "a/b")
  t:eq(tostring(path.new("a"):join("/etc")), "/etc")
  t:raises(function() fs.join("a", nil, "b") end, "expected path or string")
  t:raises(function() fs.join("a", nil) end, "expected path or string")
end)

t:test("normalize folds dots without touching the disk", function()
  local cases = { ["a/x/../b/"] = "a/b", ["../a/../.."] = "../..", ["/../a"] = "/a", ["a/.."] = ".", [""] = "." }
  for text, normal in pairs(cases) do
    t:eq(tostring(path.new(text):normalize()), normal)
  end
end)

case("a Path is a value that compares by its parts", function(directory)
  t:eq(fs.path, path)
  t:eq(type(path.new("a")), "userdata")
  t:ok(path.new("a//b/") == path.new("a/./b"))
  t:ok(path.new("./a") ~= path.new("a"))
  t:ok(path.new("a") ~= "a")
  local guard = require("ward.env").push_context()
  t:ok(path.new("a") ~= guard and guard ~= path.new("a"))
  guard:pop()
  t:deep_eq({ path.new("/a"):is_abs(), path.new("a"):is_abs() }, { true, false })
  t:eq(tostring(path.cwd()), directory)
  t:raises(function() return path.new("a") .. "b" end, "concatenate")
end)

t:test("only strings and Paths are paths", function()
  t:raises(function() path.new(1) end, "expected path string or fs.path object")
  t:raises(function() path.new("a"):join({}) end, "expected path string or fs.path object")
  for _, name in ipairs({ "is_file", "read", "write", "rm", "list", "mkdir", "realpath", "stat", "cd" }) do
    t:raises(function() fs[name](5) end, "fs." .. name .. ": argument #1: expected path or string")
  end
  t:raises(function() fs.path.new("\255") end, "not valid UTF-8")
end)

return t

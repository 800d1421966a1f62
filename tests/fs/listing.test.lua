local fs = require("ward.fs")

local t, case = require("tests.fs.suite")("fs listing")

local function globbed(pattern)
  return table.concat(fs.glob(pattern), " ")
end

case("list starts every entry with the path as given", function()
  t:make("d/.dot", "d/s/t/deep", "d/l -> s", "root -> d")
  t:eq(t:listed("d", {}), "d/.dot d/l d/s")
  t:eq(t:listed("d/", "not a table"), "d/.dot d/l d/s")
  t:eq(t:listed(".", {}), "./d ./root")
  t:eq(t:listed("root"), "root/.dot root/l root/s root/s/t root/s/t/deep")
  for _, root in ipairs({ "none", "d/.dot", "", "d\0x" }) do
    t:deep_eq(fs.list(root), {})
  end
end)

case("list goes breadth first, and its filters do not limit the descent", function()
  t:make("a/b/c/f", "z/g", "l -> a")
  local depth = 0
  for _, entry in ipairs(fs.list(".", { recursive = true })) do
    local _, level = entry:gsub("/", "")
    t:ok(level >= depth)
    depth = level
  end
  t:eq(t:listed(".", { recursive = true, depth = 2 }), "./a ./a/b ./l ./z ./z/g")
  t:eq(t:listed(".", { depth = 2 }), "./a ./l ./z")
  t:eq(t:listed(".", { recursive = 1, files = true, depth = 0 }), "./a/b/c/f ./l ./z/g")
  t:eq(t:listed(".", { recursive = true, dirs = true }), "./a ./a/b ./a/b/c ./z")
  t:eq(t:listed(".", { files = true, dirs = true }), "./a ./l ./z")
  t:eq(t:listed(".", { recursive = true, regex = [[^\./.*/[fg]$]] }), "./a/b/c/f ./z/g")
  t:raises(function() fs.list(".", { regex = "(" }) end, "fs.list")
  t:raises(function() fs.list(".", { depth = -1 }) end, "option 'depth'")
end)

case("glob's wildcards", function()
  t:make("b.c", "a.c", ".h.c", "B.c", "ab", "*", "]", "{a,b}", "~", "x\\y", "é")
  t:eq(globbed("*.c"), ".h.c B.c a.c b.c")
  t:eq(globbed("./?.c"), "B.c a.c b.c")
  t:eq(globbed("[a-b].c"), "a.c b.c")
  t:eq(globbed("[!a].c"), "B.c b.c")
  t:eq(globbed("?"), "* ] ~ é")
  t:eq(globbed("[*]") .. globbed("[]]") .. globbed("[b-a]"), "*]")
  t:eq(globbed("{a,b}") .. globbed("~") .. globbed("x\\*"), "{a,b}~x\\y")
  t:eq(globbed("*b*"), "ab b.c {a,b}")
  t:eq(globbed("none") .. globbed("") .. globbed("none/*") .. globbed("ab/*"), "")
  for _, malformed in ipairs({ "a**", "**b", "***", "[", "[]", "[!]", "none/[a" }) do
    t:raises(function() fs.glob(malformed) end, "Pattern syntax error")
  end
end)

case("glob across directories", function(directory)
  t:make("s/a.c", "s/x/y/b.c", "s/x/n.h", "s/z.c", "s/x/up -> ..", "s/gone.c -> none")
  t:eq(globbed("s/**/*.c"), "s/a.c s/gone.c s/x/y/b.c s/z.c")
  t:eq(globbed("s/**"), "s/x s/x/y")
  t:eq(globbed("**/**/x/**/b.c"), "s/x/y/b.c")
  t:eq(globbed("s/x/*/"), "s/x/up s/x/y")
  t:eq(globbed("s/x/*/a.c"), "s/x/up/a.c")
  t:eq(globbed("s/*/../a.c"), "s/x/../a.c")
  t:eq(globbed(directory .. "/s/a*"), directory .. "/s/a.c")
  t:eq(globbed("s/gone.c") .. globbed(".") .. globbed("/"), "s/gone.c./")
end)

case("glob's options", function()
  t:make("s/a.c", "s/b.h", "s/.c.c", "s/.git/d.c", "s/out/e.c", "s/x/out", "[s]/f.c", "n08", "n09", "{a}", "{")
  local function with(pattern, opts) return table.concat(fs.glob(pattern, opts), " ") end
  local braces = { braces = true }
  t:eq(with("s/{b,a,{a,z}}.{c,h}", braces), "s/b.h s/a.c")
  t:eq(with("n{07..10}", braces) .. with("{a}", braces) .. with("[{,}]", braces), "n08 n09{a}{")
  t:raises(function() fs.glob(("{a,b}"):rep(40), braces) end, "more than 10000 patterns")
  t:raises(function() fs.glob("{1..999999999}", braces) end, "more than 10000 patterns")
  t:eq(with("s/**/*.c", { hidden = false }), "s/a.c s/out/e.c")
  t:eq(with("s/.*", { hidden = false }), "s/.c.c s/.git")
  t:eq(with("*.c", { cwd = "[s]" }), "[s]/f.c")
  t:raises(function() fs.glob("/*", { cwd = "s" }) end, "must be relative")
  t:eq(with("s/**/*", { exclude = { ".*", "out/", "*.{h,o}", "s" } }), "s/a.c s/x s/x/out")
  t:eq(with("**/*.c", { cwd = "s/", exclude = { "out/*", "/.git", "/e.c" } }), "s/.c.c s/a.c")
  t:raises(function() fs.glob("*", { exclude = "*.c" }) end, "an array of globs")
end)

case("many stars do not make glob slow", function()
  t:make(("a"):rep(200))
  t:eq(globbed(("*a"):rep(50) .. "b"), "")
end)

return t

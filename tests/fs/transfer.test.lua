local fs = require("ward.fs")

local t, case = require("tests.fs.suite")("fs transfers")

local FORCE = { force = true }

case("copy takes the content and the mode of a regular file", function()
  t:make("f", "l -> f", "old", "shared", "d/", "behind", "through -> behind")
  fs.chmod("f", tonumber("751", 8))
  fs.link("shared", "hard")
  for _, to in ipairs({ "new", "old", "shared", "through" }) do
    t:succeeds(fs.copy("l", to))
    t:deep_eq({ fs.read(to), t:mode(to) }, { "f", "751" })
  end
  t:eq(fs.read("hard") .. fs.readlink("through"), "fbehind")
  t:fails(fs.copy("d", "x"), "Is a directory")
  t:fails(fs.copy("f", "d"), "Is a directory")
  t:fails(fs.copy("f", "none/x"), "f -> none/x: No such file or directory")
  t:fails(fs.copy("/dev/zero", "x"), "not a regular file")
  t:succeeds(fs.copy("/proc/version", "version"))
  t:eq(fs.read("version"), fs.read("/proc/version"))
  t:falsy(t:listed():find(".ward", 1, true))
end)

case("copy tells a symlink to the source from the source", function()
  t:make("f", "l -> f")
  t:fails(fs.copy("f", "l"), "same file")
  t:fails(fs.copy("l", "l", FORCE), "same file")
  t:succeeds(fs.copy("f", "l", FORCE))
  t:deep_eq({ fs.is_symlink("l"), fs.read("l"), fs.read("f") }, { false, "f", "f" })
end)

case("a running program can be replaced", function()
  local process = require("ward.process")
  local program = require("ward.env").which("sleep")
  t:succeeds(fs.copy(program, "sleep"))
  local child = process.cmd("./sleep", "60"):spawn()
  local results = { fs.write("sleep", "x"), fs.copy(program, "sleep") }
  child:kill()
  child:wait()
  t:fails(results[1], "Text file busy (os error 26)")
  t:succeeds(results[2])
end)

case("rename and move follow the OS", function()
  for _, name in ipairs({ "rename", "move" }) do
    t:make("f", "old", "d/f", "empty/", "full/f")
    t:succeeds(fs[name]("f", "old"))
    t:fails(fs[name]("old", "empty"), "Is a directory")
    t:fails(fs[name]("d", "full"), "Directory not empty")
    t:succeeds(fs[name]("d", "empty"))
    t:eq(t:listed(), "./empty ./empty/f ./full ./full/f ./old")
    t:eq(fs.read("old"), "f")
    fs.rm("empty", { recursive = true })
  end
end)

case("link and symlink do not replace", function()
  t:make("f", "old")
  t:succeeds(fs.link("f", "hard"))
  t:succeeds(fs.symlink("../no//such", "soft"))
  t:deep_eq({ fs.stat("f").nlink, fs.readlink("soft") }, { 2, "../no//such" })
  t:fails(fs.link("f", "old"), "File exists (os error 17)")
  t:fails(fs.symlink("f", "old"), "File exists (os error 17)")
end)

for _, name in ipairs({ "copy", "rename", "move", "link", "symlink" }) do
  case(name .. " with force replaces a file, a symlink or a tree", function()
    t:make("kept/f", "file", "link -> kept", "tree/sub/f", "loop -> loop")
    for _, to in ipairs({ "file", "link", "tree", "loop", "new" }) do
      t:make("from")
      t:succeeds(fs[name]("from", to, FORCE))
      t:eq(fs.read(to), "from")
    end
    fs.unlink("from")
    t:eq(t:listed(), "./file ./kept ./kept/f ./link ./loop ./new ./tree")
  end)

  case(name .. " with force replaces a directory whose name only starts like the source's", function()
    t:make("in/old", "in-too/f")
    t:succeeds(fs[name]("in-too/f", "in", FORCE))
    t:eq(fs.read("in"), "in-too/f")
  end)

  case(name .. " never puts a file in the place of a name that ends in a slash", function()
    t:make("tool", "bin/old", "empty/", "link -> bin", "file")
    local before = t:listed()
    for _, opts in ipairs({ FORCE, {} }) do
      for _, to in ipairs({ "bin", "empty", "link", "file", "new" }) do
        for _, ending in ipairs({ "/", "//", "/.", "/./" }) do
          t:fails(fs[name]("tool", to .. ending, opts), "give the new name in full")
        end
      end
    end
    t:match(fs[name]("tool", "bin/.", FORCE).err, "as in .*/bin/tool$")
    t:eq(t:listed(), before)
  end)

  case(name .. " with force harms nothing when it cannot work", function()
    t:make("tree/f", "alias -> tree", "f", "to-f -> f")
    local before = t:listed()
    if name ~= "symlink" then
      t:fails(fs[name]("none", "tree", FORCE), "No such file or directory")
      t:fails(fs[name]("none", "f", FORCE), "No such file or directory")
    end
    t:fails(fs[name]("tree/f", "tree", FORCE), "inside")
    t:fails(fs[name]("alias/f", "tree", FORCE), "inside")
    local is_no_op = name ~= "copy" and name ~= "symlink"
    t:eq(fs[name]("f", "./f", FORCE).ok, is_no_op)
    t:eq(fs[name]("to-f", "f", FORCE).ok, is_no_op and name ~= "link")
    t:eq(fs[name]("f", "f").ok, is_no_op and name ~= "link")
    t:eq(t:listed(), before)
    t:eq(fs.read("f") .. fs.read("tree/f"), "ftree/f")
  end)
end

case("force puts the target back if the rename fails", function()
  t:make("d/sub/f", "file")
  t:fails(fs.rename("d", "d/sub", FORCE), "Invalid argument")
  t:fails(fs.link("d", "file", FORCE), "not permitted")
  t:succeeds(fs.rename("d", "file", FORCE))
  t:eq(t:listed(), "./file ./file/sub ./file/sub/f")
end)

return t

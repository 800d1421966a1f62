local dotfiles = require("wardlib.tools.dotfiles")
local fs = require("ward.fs")
local home = require("tests.wardlib.tools.dotfiles.home")

local t = require("wardlib.test.tinytest").new({ name = "dotfiles mode" })

local content, define, mode_of = dotfiles.content, home.define, home.mode_of
local FORCE = { force = true }

t:test("a mode is read as ward.fs reads it", function()
  for mode, expected in pairs({
    ["600"] = "600", ["0666"] = "666", ["4755"] = "4755", [384] = "600", [2541] = "4755", ["a=r,u+x"] = "544",
  }) do
    local root = home.make(t)
    local opts = { mode = mode }
    define(content("a", "x", opts), dotfiles.custom("b", function() return "x" end, opts)):apply(root)
    t:deep_eq({ mode_of(root .. "/a"), mode_of(root .. "/b") }, { expected, expected })
  end
end)

t:test("a symbolic mode starts from the file that is there", function()
  local root = home.make(t, { a = "old" })
  fs.chmod(root .. "/a", "600")
  define(content("a", "new", { mode = "u+x" })):apply(root, FORCE)
  t:eq(mode_of(root .. "/a"), "700")
end)

t:test("a bad mode is refused when the step is made", function()
  for mode, shown in pairs({ rw = '"rw"', [""] = '""', [-1] = "-1", [1.5] = "1.5", [false] = "false" }) do
    t:raises(function() content("a", "", { mode = mode }) end, 'mode must be like "600" or "u+x", got ' .. shown)
  end
end)

t:test("another mode alone needs force, and revert takes it back", function()
  local root, definition = home.make(t, { a = "same" }), define(content("a", "same", { mode = "600" }))
  fs.chmod(root .. "/a", "664")
  t:raises(function() definition:apply(root) end, "destination exists (use force=true)")
  definition:apply(root, FORCE)
  t:deep_eq({ mode_of(root .. "/a"), home.tree(root) }, { "600", { a = "same" } })
  definition:revert(root)
  t:eq(mode_of(root .. "/a"), "664")
end)

local function read_by_earlier_opener(path, change)
  local reader = assert(io.open(path))
  change()
  local seen = reader:read("a")
  reader:close()
  return seen
end

t:test("whoever opened the file while it was public sees no secret, from apply or from revert", function()
  local root = home.make(t, { a = "public", b = "secret" })
  fs.chmod(root .. "/b", "600")
  local definition = define(content("a", "secret", { mode = "600" }), content("b", "public", { mode = "644" }))
  t:eq(read_by_earlier_opener(root .. "/a", function() definition:apply(root, FORCE) end), "public")
  t:eq(read_by_earlier_opener(root .. "/b", function() definition:revert(root) end), "public")
  t:deep_eq({ home.tree(root), mode_of(root .. "/b") }, { { a = "public", b = "secret" }, "600" })
end)

t:test("a secret reaches neither the manifest nor an open copy", function()
  local root, definition = home.make(t), define(content("a", "hunter2", { mode = "600" }))
  definition:apply(root)
  fs.write(root .. "/a", "hunter2, edited", { permissions = "644" })
  fs.chmod(home.manifest_path(root), "644")
  definition:apply(root, FORCE)
  for _, path in ipairs({ root .. "/a", root .. "/a.ward-edited", home.manifest_path(root) }) do
    t:eq(mode_of(path), "600")
  end
  t:falsy(fs.read(home.manifest_path(root)):find("hunter2"))
end)

t:test("a read-only file can be applied anew, and reverted", function()
  local root = home.make(t, { a = "old" })
  local before = home.exactly(root)
  for _, text in ipairs({ "1", "2" }) do
    define(content("a", text, { mode = "400" })):apply(root, FORCE)
    t:deep_eq({ home.tree(root), mode_of(root .. "/a") }, { { a = text }, "400" })
  end
  define(content("a", "")):revert(root)
  t:deep_eq(home.exactly(root), before)
end)

return t

local fs = require("ward.fs")

local t, case = require("tests.fs.suite")("fs inspection")

local PREDICATES = {
  "exists", "file", "dir", "symlink", "link", "block_device", "char_device", "fifo", "socket", "executable",
  "readable", "writable",
}

local function traits(path)
  local found = {}
  for _, name in ipairs(PREDICATES) do
    local answer = fs["is_" .. name](path)
    t:eq(type(answer), "boolean")
    found[#found + 1] = answer and name or nil
  end
  return table.concat(found, " ")
end

case("predicates", function()
  t:make("f", "d/", "to-f -> f", "to-d -> d", "dangling -> none", "loop -> loop", "null -> /dev/null")
  t:eq(traits("f"), "exists file readable writable")
  t:eq(traits("d"), "exists dir executable readable writable")
  t:eq(traits("to-f"), "exists file symlink link readable writable")
  t:eq(traits("to-d"), "exists dir symlink link executable readable writable")
  t:eq(traits("dangling"), "exists symlink link")
  t:eq(traits("loop"), "exists symlink link")
  t:eq(traits("/dev/null"), "exists char_device readable writable")
  t:eq(traits("null"), "exists symlink link readable writable")
  for _, missing in ipairs({ "none", "", "f/x", "a\0b", ("n"):rep(300) }) do
    t:eq(traits(missing), "")
  end
  t:eq(fs.read("f") .. t:listed("d"), "f")
  fs.chmod("f", tonumber("601", 8))
  t:ok(fs.is_executable("f"))
end)

case("readlink and realpath give nil for what is missing, and raise for the rest", function(directory)
  t:make("d/f", "l -> d/../d", "dangling -> none", "loop -> loop")
  t:eq(fs.readlink("l"), "d/../d")
  t:eq(fs.realpath("l/f"), directory .. "/d/f")
  t:deep_eq({ fs.readlink("d"), fs.readlink("none"), fs.realpath("dangling"), (fs.realpath("none/x")) }, {})
  t:raises(function() fs.realpath("loop") end, "loop: Too many levels of symbolic links")
  t:raises(function() fs.realpath("d/f/x") end, "Not a directory (os error 20)")
  t:raises(function() fs.readlink("d/f/x") end, "Not a directory (os error 20)")
end)

case("stat", function()
  t:make("file", "l -> file", "dangling -> none")
  fs.chmod("file", tonumber("4750", 8))
  local info = fs.stat("l")
  t:deep_eq({ info.type, info.size, info.mode, info.nlink }, { "file", 4, tonumber("4750", 8), 1 })
  t:deep_eq({ math.type(info.uid), math.type(info.gid), math.type(info.mtime) }, { "integer", "integer", "float" })
  t:eq(fs.stat("l", { follow = false }).type, "symlink")
  t:deep_eq({ fs.stat(".").type, fs.stat("/dev/null").type }, { "dir", "char_device" })
  t:eq(fs.stat("dangling"), nil)
  t:raises(function() fs.stat("file/x") end, "Not a directory")
end)

return t

local fs = require("ward.fs")

local t, case = require("tests.fs.suite")("fs content")

local BINARY = { mode = "binary" }

case("bytes are written and read exactly", function()
  t:succeeds(fs.write("f", "\0\255\r\n"))
  t:eq(fs.read("f", BINARY), "\0\255\r\n")
  for _, mode in ipairs({ "text", "BINARY", "other" }) do
    t:raises(function() fs.read("f", { mode = mode }) end, "not valid UTF-8")
  end
  local large = "\239\187\191" .. ("é€😀"):rep(300000)
  t:succeeds(fs.write(fs.path.new("f"), large))
  t:ok(fs.read("f") == large)
  fs.write("f", "\226\130", { mode = "append" })
  t:raises(function() fs.read("f") end, "not valid UTF-8")
end)

case("read raises the OS's text", function()
  t:raises(function() fs.read("none") end, "fs.read: none: No such file or directory (os error 2)")
  t:raises(function() fs.read(".") end, "Is a directory (os error 21)")
  t:assert_contains(fs.read("/proc/self/status"), "\nPid:")
end)

case("write modes", function()
  for _, atomic in ipairs({ false, true }) do
    for mode, expected in pairs({ overwrite = "2", Binary = "2", APPEND = "12", prepend = "21" }) do
      local name = mode .. tostring(atomic)
      t:succeeds(fs.write(name, "1", { mode = mode, atomic = atomic }))
      t:succeeds(fs.write(name, "2", { mode = mode, atomic = atomic, binary = true }))
      t:eq(fs.read(name), expected)
      t:fails(fs.write("none/f", "", { mode = mode, atomic = atomic }), "none/f: No such file or directory")
      t:fails(fs.write(".", "", { mode = mode, atomic = atomic }), "Is a directory (os error 21)")
    end
  end
  t:fails(fs.write("prependtrue", "x", { mode = "apend" }), '"apend"')
  t:eq(fs.read("prependtrue"), "21")
  t:fails(fs.write("/dev/full", "x"), "No space left on device (os error 28)")
end)

case("append = true appends", function()
  for _, opts in ipairs({ {}, { atomic = true }, { mode = "binary" }, { mode = "APPEND" } }) do
    opts.append = true
    t:succeeds(fs.write("log", "x", opts))
  end
  t:raises(function() fs.write("log", "y", { append = true, mode = "overwrite" }) end, "contradicts")
  t:fails(fs.write("log", "y", { mode = "644" }), "'permissions'")
  t:eq(fs.read("log"), "xxxx")
end)

case("no file is written under a name that ends in a slash", function()
  t:make("f", "d/")
  for _, to in ipairs({ "f/", "f/.", "d/", "d/.", "new/", "new/." }) do
    for _, opts in ipairs({ {}, { atomic = true }, { append = true }, { parents = true } }) do
      t:eq(fs.write(to, "x", opts).ok, false)
    end
  end
  t:eq(fs.touch("new/").ok, false)
  t:eq(t:listed() .. fs.read("f"), "./d ./ff")
end)

case("if_changed tells whether there was anything to do", function()
  local me = fs.stat(".").uid
  local function changed(name, ...) return fs[name](...).changed end
  local large = ("x"):rep(1 << 17)
  for _, step in ipairs({ { large, true }, { large, false }, { large:sub(2) .. "y", true }, { "", true } }) do
    t:eq(changed("write", "a/f", step[1], { if_changed = true, parents = true }), step[2])
    t:eq(changed("copy", "a/f", "g", { if_changed = true }), step[2])
    t:ok(fs.read("g") == step[1])
  end
  t:eq(changed("chmod", "g", "711", { if_changed = true }), true)
  t:eq(changed("chmod", "g", "711", { if_changed = true }), false)
  t:eq(changed("chown", "g", tostring(me), { if_changed = true }), false)
end)

case("writing goes through symlinks and keeps the inode and the mode", function()
  t:make("f", "l -> f")
  fs.chmod("f", tonumber("640", 8))
  fs.link("f", "hard")
  for _, opts in ipairs({ {}, { mode = "append" }, { mode = "prepend" }, { atomic = true } }) do
    t:succeeds(fs.write("l", "x", opts))
    t:deep_eq({ fs.readlink("l"), t:mode("f"), fs.read("hard") }, { "f", "640", fs.read("f") })
  end
  t:eq(fs.read("f"), "x")
end)

case("an atomic write keeps symlinks and the mode, and leaves nothing behind", function()
  t:make("d/f", "d/l -> f", "l -> d/l", "dangling -> d/new", "loop -> loop")
  fs.chmod("d/f", tonumber("2751", 8))
  t:succeeds(fs.write("l", "new", { atomic = true }))
  t:succeeds(fs.write("dangling", "made", { atomic = true }))
  t:fails(fs.write("loop", "", { atomic = true }), "Too many levels")
  t:deep_eq({ fs.read("d/f"), t:mode("d/f"), fs.readlink("l"), fs.read("d/new") }, { "new", "2751", "d/l", "made" })
  t:eq(t:listed(), "./d ./d/f ./d/l ./d/new ./dangling ./l ./loop")
  t:succeeds(fs.write("/dev/null", "x", { atomic = true }))
end)

case("permissions sets the mode of new and old files", function()
  for name, opts in pairs({ plain = {}, atomic = { atomic = true }, prepend = { mode = "prepend" } }) do
    for _, mode in ipairs({ "666", "400" }) do
      opts.permissions = tonumber(mode, 8)
      t:succeeds(fs.write(name, "x", opts))
      t:eq(t:mode(name), mode)
    end
  end
end)

case("data of other types", function()
  local rows = {
    { "", nil }, { "true", true }, { "false", false }, { "2", 2.0 }, { "-0.5", -0.5 }, { "", {} },
    { "21474836480", 20 * 1024 * 1024 * 1024 }, { "1500000000000000000000", 1.5e21 }, { "0.00000012", 1.2e-7 },
    { "\0A\255", { 0, 65, 255 } }, { "a/b", fs.path.new("a/b") },
  }
  for _, row in ipairs(rows) do
    t:succeeds(fs.write("f", row[2]))
    t:eq(fs.read("f", BINARY), row[1])
  end
  for _, bad in ipairs({ print, { 256 }, { -1 }, { 1.5 }, { "1" }, { a = 1 }, { 1, [3] = 1 } }) do
    t:raises(function() fs.write("f", bad) end, "fs.write")
  end
  t:eq(fs.read("f"), "a/b")
end)

case("file I/O works where Lua cannot yield", function()
  local large = ("x"):rep(3 << 20)
  local result = ("a"):gsub(".", function()
    t:succeeds(fs.write("f", large, { atomic = true }))
    t:succeeds(fs.mkdir("d"))
    t:succeeds(fs.copy("f", "d/g"))
    local size = #fs.read("d/g")
    t:succeeds(fs.rm("d", { recursive = true }))
    return size
  end)
  t:eq(result, tostring(#large))
end)

return t

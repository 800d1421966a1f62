local fs = require("ward.fs")

local t, case = require("tests.fs.suite")("fs entries")

local RECURSIVE, FORCE = { recursive = true }, { force = true }

case("mkdir", function()
  t:fails(fs.mkdir("a/b"), "No such file or directory (os error 2)")
  t:succeeds(fs.mkdir("a/b/", { recursive = true, mode = tonumber("1777", 8) }))
  t:succeeds(fs.mkdir("plain"))
  t:deep_eq({ t:mode("a/b"), t:mode("plain") }, { "1777", "755" })
  t:ok(t:mode("a") ~= "1777")
  t:make("f", "l -> a/b", "dangling -> none")
  for _, existing in ipairs({ "a/b", "l", ".", "/" }) do
    t:succeeds(fs.mkdir(existing, { mode = "448" }))
  end
  t:eq(t:mode("a/b"), "1777")
  for _, blocker in ipairs({ "f", "dangling" }) do
    t:deep_eq(fs.mkdir(blocker, FORCE), { ok = false, err = "path exists and is not a directory" })
  end
  t:eq(fs.read("f") .. fs.readlink("dangling"), "fnone")
  t:fails(fs.mkdir("f/x/y", RECURSIVE), "Not a directory (os error 20)")
  t:succeeds(fs.mkdir("", RECURSIVE))
  t:succeeds(fs.mkdir("p/q/.", RECURSIVE))
  t:ok(fs.is_dir("p/q"))
  t:raises(function() fs.mkdir("n", { mode = -1 }) end, "option 'mode'")
end)

case("rm", function()
  t:make("f", "keep/f", "tree/sub/f", "tree/out -> ../keep", "empty/", "l -> keep", "m -> keep")
  t:deep_eq(fs.rm("none"), { ok = false, err = "path not found" })
  t:succeeds(fs.rm("none", FORCE))
  t:fails(fs.rm("empty"), "Is a directory (os error 21)")
  t:fails(fs.rm("tree", FORCE), "Directory not empty (os error 39)")
  t:fails(fs.rm("f/", FORCE), "Not a directory (os error 20)")
  t:succeeds(fs.rm("empty", FORCE))
  t:succeeds(fs.rm("f"))
  for _, path in ipairs({ "tree", "l", "m/" }) do
    t:succeeds(fs.rm(path, RECURSIVE))
  end
  for _, path in ipairs({ ".", "keep/.", "keep/./", "keep/.." }) do
    t:fails(fs.rm(path, RECURSIVE), "refusing")
  end
  t:eq(fs.rm("", RECURSIVE).err, "path not found")
  t:eq(t:listed(), "./keep ./keep/f")
end)

case("unlink", function()
  t:make("f", "d/", "l -> d")
  for _, path in ipairs({ "f", "l", "none" }) do
    t:succeeds(fs.unlink(path))
  end
  t:fails(fs.unlink("d", FORCE), "Is a directory (os error 21)")
  t:eq(t:listed(), "./d")
end)

case("touch creates what is missing and keeps content", function()
  t:make("f")
  t:fails(fs.touch("a/b/new"), "No such file or directory")
  for _, path in ipairs({ "a/b/new", "f", "a", "bare" }) do
    t:succeeds(fs.touch(path, RECURSIVE))
  end
  t:eq(fs.read("a/b/new") .. fs.read("f"), "f")
end)

t:test("tempdir is private and has a fresh name", function()
  local first, second = fs.tempdir(), fs.tempdir("job")
  local mode = t:mode(first)
  t:succeeds(fs.rm(first, FORCE))
  t:succeeds(fs.rm(second, FORCE))
  t:eq(mode, "700")
  t:match(first, "^/.*/tmp%-%d+%-%d+$")
  t:match(second, "/job%-%d+%-%d+$")
  t:raises(function() fs.tempdir("no/such") end, "No such file or directory")
end)

case("chmod and chown leave symlinks alone", function()
  t:make("outside", "d/s/f", "d/l -> ../outside", "l -> d")
  local before, me = t:mode("outside"), fs.stat(".")
  t:succeeds(fs.chmod("d", tonumber("750", 8), RECURSIVE))
  t:succeeds(fs.chmod("d", "448"))
  t:succeeds(fs.chmod("l", 0, RECURSIVE))
  t:succeeds(fs.chmod("l", 0, FORCE))
  t:deep_eq({ t:mode("d"), t:mode("d/s"), t:mode("d/s/f"), t:mode("outside") }, { "700", "750", "750", before })
  t:eq(fs.chmod("l", 0).err, "refusing to chmod symlink")
  t:eq(fs.chown("l", me.uid, me.gid).err, "refusing to chown symlink")
  t:succeeds(fs.chown("l", 1, 1, FORCE))
  t:succeeds(fs.chown("d", me.uid, me.gid, RECURSIVE))
  t:fails(fs.chmod("none", 0, FORCE), "No such file or directory")
  t:fails(fs.chown("none", 0, 0, FORCE), "No such file or directory")
  t:raises(function() fs.chmod("d") end, "argument #2")
  t:raises(function() fs.chmod("d", -1) end, "non-negative")
  t:raises(function() fs.chown("d", "root", 0) end, "argument #2")
  t:raises(function() fs.chown("d", 0) end, "argument #3")
end)

return t

local process = require("ward.process")
local workspace = require("tests.wardlib.app.workspace")

local t = require("wardlib.test.tinytest").new({ name = "real programs: files" })

local AWKWARD = { "a b", "-rf" }

local function awkward_files(programs)
  return workspace(t, programs, { ["a b"] = "one\n", ["-rf"] = "two\n", ["d/keep"] = "" })
end

local function sorted(text, terminator)
  local items = {}
  for item in text:gmatch("[^" .. (terminator or "\n") .. "]+") do
    items[#items + 1] = item
  end
  table.sort(items)
  return items
end

t:test("chmod", function()
  local Chmod, space = require("wardlib.app.chmod").Chmod, awkward_files("chmod")
  space.run(Chmod.set(AWKWARD, "750"))
  space.run(Chmod.set("a b", "-x"))
  t:eq(space.stat("%a", "-rf") .. " " .. space.stat("%a", "a b"), "750 640")
  space.run(Chmod.reference("d/keep", "-rf"))
  space.run(Chmod.set("-rf", "777", { reference = "a b" }))
  t:eq(space.stat("%a", "d/keep") .. " " .. space.stat("%a", "-rf"), "750 640")
end)

t:test("chown", function()
  local Chown, space = require("wardlib.app.chown").Chown, awkward_files("chown")
  if space.stat("%u", "a b") ~= "0" then
    t:skip("only root can give a file away")
  end
  space.run(Chown.set(AWKWARD, "12", "34"))
  space.run(Chown.set("-rf", nil, "56"))
  t:eq(space.stat("%u:%g", "a b") .. " " .. space.stat("%u:%g", "-rf"), "12:34 12:56")
end)

t:test("cp", function()
  local Cp, space = require("wardlib.app.cp").Cp, awkward_files("cp")
  space.run(Cp.into(AWKWARD, "d"))
  space.run(Cp.copy("d", "-e f", { recursive = true }))
  t:eq(space.read("-e f/a b") .. space.read("-e f/-rf") .. space.read("-rf"), "one\ntwo\ntwo\n")
end)

t:test("fd", function()
  local Fd, space = require("wardlib.app.fd").Fd, awkward_files("fdfind")
  Fd.bin = "fdfind"
  t:cleanup(function() Fd.bin = "fd" end)
  t:eq(space.run(Fd.search("a b")), "a b\n")
  for _, mode in ipairs({ "glob", "fixed_strings" }) do
    t:eq(space.run(Fd.all("d", { [mode] = true })), "d/keep\n")
  end
  space.write("d/other", "")
  space.write("keep", "")
  t:eq(space.run(Fd.search("keep", "d", { exec = { "echo", "found" } })), "found d/keep\n")
  t:eq(space.run(Fd.search("keep", "d", { exec_batch = "echo" })), "d/keep\n")
end)

t:test("find", function()
  local Find, space = require("wardlib.app.find").Find, awkward_files("find")
  t:deep_eq(sorted(space.run(Find.search(AWKWARD, { type = "f" }))), { "./-rf", "a b" })
  local either = Find.run(".", { "-name", "a*", "-o", "-name", "k*" }, { type = "f", print0 = true })
  t:deep_eq(sorted(space.run(either), "\0"), { "./a b", "./d/keep" })
end)

t:test("kill", function()
  local Kill, space = require("wardlib.app.kill").Kill, workspace(t, "kill")
  local child = process.cmd("sleep", "60"):spawn()
  space.run(Kill.pid(child:pid(), "TERM"))
  t:eq(child:wait().signal, 15)
end)

t:test("kill takes a negative pid for a process group", function()
  local Kill, space = require("wardlib.app.kill").Kill, workspace(t, "kill setsid")
  local leader = process.cmd("setsid", "sh", "-c", "echo ready; exec sleep 60"):spawn()
  t:eq(leader:stdout_lines():wait(), "ready")
  space.run(Kill.pid(-leader:pid(), "HUP"))
  t:eq(leader:wait().signal, 1)
end)

t:test("ls", function()
  local Ls, space = require("wardlib.app.ls").Ls, awkward_files("ls")
  t:eq(space.run(Ls.list(AWKWARD)), "-rf\na b\n")
  t:eq(space.run(Ls.list(nil, { classify = true, reverse = true })), "d/\na b\n-rf\n")
end)

t:test("mkdir", function()
  local Mkdir, space = require("wardlib.app.mkdir").Mkdir, workspace(t, "mkdir")
  space.run(Mkdir.make({ "-p", "a b/c" }, { parents = true, mode = "700" }))
  t:eq(space.stat("%F %a", "-p") .. ", " .. space.stat("%F %a", "a b/c"), "directory 700, directory 700")
end)

t:test("mv", function()
  local Mv, space = require("wardlib.app.mv").Mv, awkward_files("mv")
  space.run(Mv.move("-rf", "a b", { backup = true, suffix = ".old" }))
  space.run(Mv.into("a b", "d"))
  space.run(Mv.move("a b.old", nil, { target_directory = "d" }))
  t:deep_eq({ space.read("d/a b"), space.read("d/a b.old"), space.read("-rf") }, { "two\n", "one\n" })
end)

t:test("rm", function()
  local Rm, space = require("wardlib.app.rm").Rm, awkward_files("rm")
  t:falsy(space.try(Rm.remove({ "-rf", "d", "a b" })).ok)
  t:deep_eq({ space.read("d/keep"), space.read("-rf"), space.read("a b") }, { "" })
  space.run(Rm.remove("d", { recursive = true }))
  t:eq(space.read("d/keep"), nil)
end)

t:test("rsync", function()
  local Rsync = require("wardlib.app.rsync").Rsync
  local space = workspace(t, "rsync", { ["s/a b.log"] = "1", ["s/keep.log"] = "2", ["t/stale"] = "3" })
  space.run(Rsync.sync("s/", "t", { archive = true, delete = true, excludes = "*.log", include = "keep.log" }))
  t:deep_eq({ space.read("t/keep.log"), space.read("t/a b.log"), space.read("t/stale") }, { "2" })
end)

t:test("sha256sum", function()
  local Sha256sum, space = require("wardlib.app.sha256sum").Sha256sum, awkward_files("sha256sum")
  t:eq(space.run(Sha256sum.sum():stdin("abc")), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  -\n")
  local both = { binary = true, strict = true }
  space.write("-sums", space.run(Sha256sum.sum(AWKWARD, both)))
  t:eq(space.run(Sha256sum.check("-sums", both)), "a b: OK\n-rf: OK\n")
  space.write("-rf", "changed")
  t:eq(space.try(Sha256sum.check("-sums", { status = true })).code, 1)
end)

t:test("xargs", function()
  local Xargs, space = require("wardlib.app.xargs").Xargs, awkward_files("xargs")
  t:eq(space.run(Xargs.run({ "cat", "--" }, { null_input = true }):stdin("a b\0-rf\0")), "one\ntwo\n")
  t:eq(space.run(Xargs.run({ "echo", "<@>" }, { max_args = 2, replace_str = "@" }):stdin("a b\nc\n")), "<a b>\n<c>\n")
end)

return t

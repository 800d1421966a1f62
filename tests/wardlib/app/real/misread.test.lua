-- Values that a program would take for a host, an option, a pattern or an assignment.

local fs = require("ward.fs")
local process = require("ward.process")
local workspace = require("tests.wardlib.app.workspace")

local t = require("wardlib.test.tinytest").new({ name = "real programs: misread values" })

-- Wrappers look for files where the script is, so a case runs inside its directory.
local function inside(programs, files)
  local space, before = workspace(t, programs, files), fs.realpath(".")
  fs.cd(space.dir)
  t:cleanup(function() fs.cd(before) end)
  return space
end

local function sorted(text)
  local lines = {}
  for line in text:gmatch("[^\n%z]+") do
    lines[#lines + 1] = line
  end
  table.sort(lines)
  return table.concat(lines, " ")
end

t:test("find keeps its tests in every branch", function()
  local Find = require("wardlib.app.find").Find
  local space = workspace(t, "find", { ["d/a.tmp"] = "", ["d/b.bak"] = "", ["d/keep.bak/c"] = "" })
  local function found(expr, opts) return sorted(space.run(Find.run("d", expr, opts))) end
  t:eq(found({ "-name", "*.tmp", "-o", "-name", "*.bak" }, { type = "f" }), "d/a.tmp d/b.bak")
  t:eq(found(nil, { type = "f", extra_expr = { "-name", "(", "-or", "-name", "*.bak" } }), "d/b.bak")
  t:eq(found({ "-false", ",", "-name", "*.bak" }, { type = "f" }), "d/b.bak")
  t:eq(found({ "-o", "-name", "c" }, { name = "a.tmp" }), "d/a.tmp d/keep.bak/c")
  t:eq(found({ "-prune", "-o", "-type", "f", "-print" }, { name = "keep.bak" }), "d/a.tmp d/b.bak")
  t:raises(function() found({ "-name", "keep.bak", "-prune", "-o", "-print" }, { type = "f" }) end, "-prune")
end)

t:test("tar: a colon, an option and a backslash in names", function()
  local Archive = require("wardlib.app.archive").Archive
  local space = inside("tar", { ["in/--remove-files"] = "", ["in/a\\tb"] = "1", ["in/c"] = "", ["o\\n/keep"] = "" })
  local local_only = { "--rsh-command=/bin/false" }
  local inputs = { "--exclude=c", "--remove-files", "a\\tb", "c" }
  space.run(Archive.create("localhost:30.tar", inputs, { dir = "in", extra = local_only }))
  t:eq(space.run(Archive.list("localhost:30.tar", { extra = local_only })), "./--remove-files\na\\\\tb\n")
  space.run(Archive.extract("localhost:30.tar", { to = "o\\n", extra = local_only }))
  t:deep_eq({ space.read("in/a\\tb"), space.read("o\\n/a\\tb") }, { "1", "1" })
end)

t:test("unzip opens the archive that was named", function()
  local Unzip = require("wardlib.app.unzip").Unzip
  local space = inside("unzip zip", { right = "", wrong = "" })
  for archive, member in pairs({ ["a[1].zip"] = "right", ["a?.zip"] = "right", ["a1.zip"] = "wrong" }) do
    space.run(process.cmd("zip", "-q", archive, member))
  end
  for _, archive in ipairs({ "a[1].zip", "a?.zip", space.path("a[1].zip") }) do
    local listing = space.run(Unzip.list(archive))
    t:ok(listing:find("right") and not listing:find("wrong"), listing)
  end
end)

t:test("awk reads a file that looks like an assignment or an option", function()
  local Awk = require("wardlib.app.awk").Awk
  local space = inside("awk", { ["y=1"] = "a\n", ["-v"] = "b\n", script = "{ print n $0 }" })
  t:eq(space.run(Awk.eval("-1", "y=1")), "a\n")
  t:eq(space.run(Awk.file("script", { "-v", "n=2", "y=1" })), "b\n2a\n")
end)

t:test("sed replaces with a newline", function()
  local Sed = require("wardlib.app.sed").Sed
  local space = workspace(t, "sed", { f = "a,b\n" })
  t:eq(space.run(Sed.replace(",", "\n", "f")), "a\nb\n")
  t:eq(space.run(Sed.replace("b\n", "c", "f", { null_data = true })), "a,c")
end)

t:test("fd and pkill take a pattern that starts with a dash", function()
  local Fd, Kill = require("wardlib.app.fd").Fd, require("wardlib.app.kill").Kill
  local space = workspace(t, "fdfind pkill", { ["-d/a-H"] = "", ["-d/b"] = "" })
  local bin = Fd.bin
  t:cleanup(function() Fd.bin = bin end)
  Fd.bin = "fdfind"
  t:eq(space.run(Fd.search("-H", "-d")), "./-d/a-H\n")
  -- No process has this parent, and signal 0 does nothing. 1 is "no match"; a bad option would be 2.
  t:eq(space.try(Kill.pkill("--no-such-option", { signal = 0, parent = 1 << 23 })).code, 1)
end)

t:test("rsync copies local names that look like a host or an option", function()
  local Rsync = require("wardlib.app.rsync").Rsync
  local space = inside("rsync", { ["localhost:30"] = "1", ["--delete"] = "2", ["localhost:d/keep"] = "3" })
  space.run(Rsync.sync({ "localhost:30", "--delete" }, "localhost:d/", { rsh = "/bin/false" }))
  t:eq(space.read("localhost:d/localhost:30") .. space.read("localhost:d/--delete"), "12")
  space.run(Rsync.sync("--delete", "-n", { rsh = "/bin/false" }))
  t:eq(space.read("-n"), "2")
end)

t:test("scp and ssh: local names, and a known_hosts file with spaces", function()
  local Ssh = require("wardlib.app.ssh").Ssh
  local space = inside("scp ssh", { ["localhost:30"] = "1", mock = '#!/bin/sh\necho "$*" >>mock.log\nexit 1\n' })
  space.run(process.cmd("chmod", "+x", "mock"))
  local opts = { extra = { "-S", space.path("mock") } }
  space.run(Ssh.scp("localhost:30", "-copy", opts))
  t:eq(space.read("-copy"), "1")
  space.try(Ssh.copy_to("127.0.0.1", "localhost:30", "x", opts))
  space.try(Ssh.copy_from("127.0.0.1", "x", "localhost:31", opts))
  t:eq(select(2, space.read("mock.log"):gsub("127%.0%.0%.1", "")), 2)
  t:eq(space.read("mock.log"):find("localhost"), nil)
  local settings = Ssh.exec("127.0.0.1", nil, { known_hosts_file = "/it's  here", extra = { "-GT", "-F", "none" } })
  t:assert_contains(space.run(settings), "userknownhostsfile /it's  here\n")
end)

t:test("git clones into a directory that looks like an option", function()
  local Git = require("wardlib.app.git").Git
  local space = workspace(t, "git")
  space.run(process.cmd("git", "init", "-q", "-b", "main", "source"))
  t:ok(space.try(Git.clone("source", "--bare")).ok)
  t:ok(space.read("--bare/.git/HEAD"))
end)

t:test("apt-get removes only what is named, and asks unless told yes", function()
  local AptGet = require("wardlib.app.aptget").AptGet
  local status = ""
  for _, name in ipairs({ "lua5.11", "g++", "sl" }) do
    status = status .. ("Package: %s\nStatus: install ok installed\nVersion: 1\nArchitecture: all\n\n"):format(name)
  end
  local space = workspace(t, "apt-get", { status = status, ["etc/apt/sources.list"] = "" })
  for _, directory in ipairs({ "etc/apt/apt.conf.d", "etc/apt/preferences.d", "var/cache/apt/archives/partial" }) do
    space.run(process.cmd("mkdir", "-p", directory))
  end
  -- Everything is under the temporary directory, and there is no dpkg to act with.
  space.write("apt.conf", ([[Dir "%s/"; Dir::State::status "%s"; Dir::Bin::dpkg "/bin/false";
    Debug::NoLocking "true";]]):format(space.dir, space.path("status")))
  local function try(cmd) return space.try(cmd:env("APT_CONFIG", space.path("apt.conf")):stdin("n\n")) end
  local function removed(name) return try(AptGet.remove(name, { extra = { "-s" } })).stdout:match("Remv (%S+)") end
  t:deep_eq({ removed("lua5.11"), removed("g++"), (removed("lua5.1")) }, { "lua5.11", "g++" })
  t:eq(try(AptGet.remove("sl+", { extra = { "-s" } })).ok, false)
  t:assert_contains(try(AptGet.remove("sl", { quiet = 2 })).stdout, "Abort.")
end)

return t
